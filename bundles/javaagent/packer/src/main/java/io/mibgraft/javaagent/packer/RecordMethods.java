package io.mibgraft.javaagent.packer;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A record's {@code equals} or {@code hashCode}, as {@link Record} specifies it. {@code toString} is rare, and is left to the JVM. */
final class RecordMethods {
    private static final Type OBJECTS = Type.getType(Objects.class);

    private final Type record;
    private final List<Handle> fields;
    private final GeneratorAdapter code;

    private RecordMethods(ClassNode type, InvokeDynamicInsnNode site, Method method) {
        record = Type.getObjectType(type.name);
        fields = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        code = new GeneratorAdapter(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, method, null, null, type);
    }

    static boolean isFor(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods") && !site.name.equals("toString");
    }

    /** Adds a static method to the record, and returns the call that takes the site's place. */
    static MethodInsnNode add(ClassNode type, InvokeDynamicInsnNode site) {
        Method method = new Method(site.name + "$", site.desc);
        RecordMethods writer = new RecordMethods(type, site, method);
        if (site.name.equals("equals")) {
            writer.writeEquals();
        } else {
            writer.writeHashCode();
        }
        writer.code.returnValue();
        writer.code.endMethod();
        return new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, method.getName(), site.desc, false);
    }

    private void writeEquals() {
        Label differs = code.newLabel();
        code.loadArg(1);
        code.instanceOf(record);
        code.ifZCmp(GeneratorAdapter.EQ, differs);
        for (Handle field : fields) {
            load(0, field);
            Type type = load(1, field);
            if (type.getSort() < Type.ARRAY) {
                code.ifCmp(type, GeneratorAdapter.NE, differs);
            } else {
                code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
                code.ifZCmp(GeneratorAdapter.EQ, differs);
            }
        }
        code.push(true);
        code.returnValue();
        code.mark(differs);
        code.visitFrame(Opcodes.F_NEW, 0, null, 0, null);
        code.push(false);
    }

    private void writeHashCode() {
        code.push(0);
        for (Handle field : fields) {
            code.push(31);
            code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
            Type type = load(0, field);
            if (type.equals(Type.LONG_TYPE)) {
                code.invokeStatic(Type.getType(Long.class), Method.getMethod("int hashCode(long)"));
            } else if (!type.equals(Type.INT_TYPE)) {
                code.valueOf(type);
                code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
            }
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
    }

    /** Fractions are boxed, since a record takes NaN for equal to itself, and 0.0 for unlike -0.0. */
    private Type load(int argument, Handle field) {
        Type type = Type.getType(field.getDesc());
        code.loadArg(argument);
        code.checkCast(record);
        code.getField(record, field.getName(), type);
        if (type.getSort() == Type.FLOAT || type.getSort() == Type.DOUBLE) {
            code.valueOf(type);
            return Type.getType(Number.class);
        }
        return type;
    }
}
