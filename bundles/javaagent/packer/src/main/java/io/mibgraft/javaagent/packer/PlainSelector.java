package io.mibgraft.javaagent.packer;

import java.util.Collection;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns on Netty's {@code noKeySetOptimization} by default, since the agent sets no system property. Netty would otherwise probe
 * the platform to reach into the JDK's selector. That takes half a megabyte, and gains nothing for a few sockets.
 */
final class PlainSelector {
    private static final String PROPERTY = ".netty.noKeySetOptimization";

    private PlainSelector() {}

    static void choose(Collection<ClassNode> classes) {
        for (ClassNode type : classes) {
            for (MethodNode method : type.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (namesProperty(instruction) && instruction.getNext().getOpcode() == Opcodes.ICONST_0) {
                        method.instructions.set(instruction.getNext(), new InsnNode(Opcodes.ICONST_1));
                    }
                }
            }
        }
    }

    private static boolean namesProperty(AbstractInsnNode instruction) {
        return instruction instanceof LdcInsnNode constant
                && constant.cst instanceof String text
                && text.endsWith(PROPERTY);
    }
}
