package io.mibgraft.javaagent.packer;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Several lambdas and method references as one class, each as {@link java.lang.invoke.LambdaMetafactory} specifies it.
 * An instance has the number of its lambda. A class for each would take about 2 KB more of the application's memory.
 */
final class LambdaClass {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");
    private static final String NUMBER = "number";

    private final Type self;
    private final ClassNode host;
    private final List<InvokeDynamicInsnNode> sites = new ArrayList<>();
    private final ClassNode node = new ClassNode();

    /** The class joins the nest of its host, so that it may call private methods. */
    LambdaClass(String name, ClassNode host) {
        this.host = host;
        self = Type.getObjectType(name);
        host.visitNestMember(name);
    }

    /** Serializable lambdas, and those that only their owner can call, are left to the JVM. */
    static boolean isFor(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
    }

    /** Lambdas of one kind may share a class. Nobody tests an object for the JDK's general interfaces, so they are one kind. */
    static String kindOf(InvokeDynamicInsnNode site) {
        String face = Type.getReturnType(site.desc).getInternalName();
        return face.startsWith("java/util/function/") || face.equals("java/lang/Runnable") ? "" : face;
    }

    /** Adds a lambda, and returns the code that takes its site's place. */
    InsnList add(InvokeDynamicInsnNode site) {
        InsnList code = new InsnList();
        code.add(new IntInsnNode(Opcodes.SIPUSH, sites.size()));
        Method factory = factoryOf(site);
        code.add(new MethodInsnNode(
                Opcodes.INVOKESTATIC, self.getInternalName(), factory.getName(), factory.getDescriptor(), false));
        sites.add(site);
        return code;
    }

    /** A factory takes the captured values and the lambda's number. The verifier takes its Object for any interface. */
    private static Method factoryOf(InvokeDynamicInsnNode site) {
        return new Method(
                "of",
                OBJECT,
                Stream.concat(
                                Arrays.stream(Type.getArgumentTypes(site.desc)).map(LambdaClass::erased),
                                Stream.of(Type.INT_TYPE))
                        .toArray(Type[]::new));
    }

    private static Type erased(Type type) {
        return isPrimitive(type) ? type : OBJECT;
    }

    private static Method methodOf(InvokeDynamicInsnNode site) {
        return new Method(site.name, ((Type) site.bsmArgs[0]).getDescriptor());
    }

    ClassNode write() {
        node.visit(
                host.version,
                ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                sites.stream()
                        .map(site -> Type.getReturnType(site.desc).getInternalName())
                        .distinct()
                        .toArray(String[]::new));
        node.visitNestHost(host.name);
        GeneratorAdapter constructor = begin(ACC_PRIVATE, CONSTRUCTOR);
        constructor.loadThis();
        constructor.invokeConstructor(OBJECT, CONSTRUCTOR);
        constructor.returnValue();
        sites.stream().map(LambdaClass::factoryOf).distinct().forEach(this::writeFactory);
        sites.stream().map(LambdaClass::methodOf).distinct().forEach(this::writeMethod);
        return node;
    }

    private GeneratorAdapter begin(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, node);
    }

    private void writeFactory(Method factory) {
        Type[] arguments = factory.getArgumentTypes();
        GeneratorAdapter code = begin(ACC_STATIC, factory);
        code.newInstance(self);
        code.dup();
        code.invokeConstructor(self, CONSTRUCTOR);
        for (int i = 0; i < arguments.length; i++) {
            String name = i == arguments.length - 1 ? NUMBER : "value" + i;
            String type = arguments[i].getDescriptor();
            if (node.fields.stream().noneMatch(field -> field.name.equals(name) && field.desc.equals(type))) {
                node.visitField(ACC_PRIVATE, name, type, null, null);
            }
            code.dup();
            code.loadArg(i);
            code.putField(self, name, arguments[i]);
        }
        // As with a lambda's final fields, another thread must never see an instance without its values.
        code.invokeStatic(Type.getType(VarHandle.class), Method.getMethod("void storeStoreFence()"));
        code.returnValue();
    }

    private void writeMethod(Method method) {
        int[] numbers = IntStream.range(0, sites.size())
                .filter(number -> methodOf(sites.get(number)).equals(method))
                .toArray();
        Label[] calls = Stream.generate(Label::new).limit(numbers.length).toArray(Label[]::new);
        GeneratorAdapter code = begin(ACC_PUBLIC, method);
        code.loadThis();
        code.getField(self, NUMBER, Type.INT_TYPE);
        code.visitLookupSwitchInsn(calls[0], numbers, calls);
        Object[] locals = Stream.concat(Stream.of(self), Arrays.stream(method.getArgumentTypes()))
                .map(LambdaClass::inFrame)
                .toArray();
        for (int i = 0; i < numbers.length; i++) {
            code.mark(calls[i]);
            code.visitFrame(Opcodes.F_NEW, locals.length, locals, 0, null);
            writeCall(code, sites.get(numbers[i]));
        }
    }

    private static Object inFrame(Type type) {
        return switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> type.getInternalName();
            case Type.LONG -> Opcodes.LONG;
            case Type.FLOAT -> Opcodes.FLOAT;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            default -> Opcodes.INTEGER;
        };
    }

    private void writeCall(GeneratorAdapter code, InvokeDynamicInsnNode site) {
        Type[] captured = Type.getArgumentTypes(site.desc);
        Type erased = (Type) site.bsmArgs[0];
        Handle target = (Handle) site.bsmArgs[1];
        Type declared = (Type) site.bsmArgs[2];
        Type owner = Type.getObjectType(target.getOwner());
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadThis();
            code.getField(self, "value" + i, erased(captured[i]));
            convert(code, erased(captured[i]), parameters.get(i));
        }
        for (int i = 0; i < erased.getArgumentCount(); i++) {
            code.loadArg(i);
            convert(code, erased.getArgumentTypes()[i], declared.getArgumentTypes()[i]);
            convert(code, declared.getArgumentTypes()[i], parameters.get(captured.length + i));
        }
        code.visitMethodInsn(
                switch (target.getTag()) {
                    case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
                    case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
                    case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
                    default -> Opcodes.INVOKESPECIAL;
                },
                target.getOwner(),
                target.getName(),
                target.getDesc(),
                target.isInterface());
        if (erased.getReturnType().getSort() != Type.VOID) {
            convert(code, constructs ? owner : Type.getReturnType(target.getDesc()), erased.getReturnType());
        }
        code.returnValue();
    }

    /** Casts, boxes, unboxes or widens the value on the stack. */
    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to)) {
            return;
        } else if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (from.equals(Type.getType(Character.class)) && isPrimitive(to)) {
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else if (isPrimitive(to)) {
            code.unbox(to);
        } else {
            code.checkCast(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }
}
