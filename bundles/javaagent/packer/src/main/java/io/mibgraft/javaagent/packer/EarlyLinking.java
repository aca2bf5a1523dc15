package io.mibgraft.javaagent.packer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the code that the JVM would otherwise generate at the first use of each lambda and record. Generating it takes
 * the application's heap and keeps its JIT compiler busy, and the agent cannot set a JVM's options.
 */
final class EarlyLinking {
    private final Map<String, ClassNode> classes = new TreeMap<>();

    private EarlyLinking() {}

    /** Takes and returns class files by their internal names. */
    static Map<String, byte[]> of(Map<String, byte[]> files) {
        EarlyLinking linking = new EarlyLinking();
        files.forEach((name, file) -> {
            ClassNode type = new ClassNode();
            new ClassReader(file).accept(type, 0);
            linking.classes.put(name, type);
        });
        List.copyOf(linking.classes.values()).forEach(linking::link);
        Map<String, byte[]> linked = new TreeMap<>();
        linking.classes.forEach((name, type) -> {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            linked.put(name, writer.toByteArray());
        });
        return linked;
    }

    private void link(ClassNode type) {
        int count = 0;
        for (MethodNode method : new ArrayList<>(type.methods)) {
            method.localVariables = null; // Only a debugger reads them, but the JVM keeps them in memory.
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site) {
                    if (RecordMethods.isFor(site)) {
                        method.instructions.set(site, RecordMethods.add(type, site));
                    } else if (LambdaClass.isFor(site)) {
                        method.instructions.set(site, addLambda(type, site, type.name + "$$" + ++count));
                    }
                }
            }
        }
    }

    /** The lambda's class joins the nest of its owner, so that it may call private methods. Before Java 11 there are no nests. */
    private AbstractInsnNode addLambda(ClassNode owner, InvokeDynamicInsnNode site, String name) {
        ClassNode host = classes.get(Objects.requireNonNullElse(owner.nestHostClass, owner.name));
        if (host == null || (owner.version & 0xFFFF) < Opcodes.V11) {
            return site.clone(Map.of());
        }
        host.visitNestMember(name);
        classes.put(name, new LambdaClass(name, site).inNestOf(host));
        return new MethodInsnNode(Opcodes.INVOKESTATIC, name, LambdaClass.FACTORY, site.desc, false);
    }
}
