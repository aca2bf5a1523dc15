package io.mibgraft.javaagent.packer;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;

/**
 * Leaves out what only a compiler or a debugger reads, but the JVM keeps in memory: the members' generic types, declared
 * exceptions and type annotations, and the names of local variables. Line numbers stay, for stack traces.
 */
final class Stripping extends ClassVisitor {
    Stripping(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        return super.visitField(access, name, descriptor, null, value);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(api, super.visitMethod(access, name, descriptor, null, null)) {
            @Override
            public void visitLocalVariable(
                    String variable, String type, @Nullable String generic, Label start, Label end, int index) {}

            @Override
            public @Nullable AnnotationVisitor visitTypeAnnotation(
                    int reference, @Nullable TypePath path, String type, boolean visible) {
                return null;
            }
        };
    }
}
