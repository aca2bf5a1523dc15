package io.mibgraft.javaagent.packer;

import java.util.Arrays;
import java.util.Iterator;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A concatenation of strings, as {@link java.lang.invoke.StringConcatFactory} specifies it. */
final class Concatenation {
    private static final Type BUILDER = Type.getType(StringBuilder.class);
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String ARGUMENT = "\1";

    private Concatenation() {}

    /** A text with one of the recipe's own marks has further constants, and is left to the JVM. */
    static boolean isFor(InvokeDynamicInsnNode site) {
        return site.bsm.getName().equals("makeConcatWithConstants") && site.bsmArgs.length == 1;
    }

    /** Adds a static method to a class, and returns the call that takes the site's place. */
    static MethodInsnNode add(ClassNode type, InvokeDynamicInsnNode site) {
        Method method = new Method("concat$" + type.methods.size(), site.desc);
        GeneratorAdapter code = new GeneratorAdapter(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, method, null, null, type);
        code.newInstance(BUILDER);
        code.dup();
        code.invokeConstructor(BUILDER, Method.getMethod("void <init>()"));
        Iterator<String> texts =
                Arrays.asList(((String) site.bsmArgs[0]).split(ARGUMENT, -1)).iterator();
        append(code, texts.next());
        for (int i = 0; texts.hasNext(); i++) {
            code.loadArg(i);
            code.valueOf(method.getArgumentTypes()[i]);
            appendTop(code);
            append(code, texts.next());
        }
        code.invokeVirtual(BUILDER, Method.getMethod("String toString()"));
        code.returnValue();
        return new MethodInsnNode(
                Opcodes.INVOKESTATIC,
                type.name,
                method.getName(),
                site.desc,
                (type.access & Opcodes.ACC_INTERFACE) != 0);
    }

    private static void append(GeneratorAdapter code, String text) {
        if (!text.isEmpty()) {
            code.push(text);
            appendTop(code);
        }
    }

    private static void appendTop(GeneratorAdapter code) {
        code.invokeVirtual(BUILDER, new Method("append", BUILDER, new Type[] {OBJECT}));
    }
}
