package io.mibgraft.javaagent.packer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the code that the JVM would otherwise generate at the first use of each lambda, record and concatenation. Generating it takes
 * the application's heap and keeps its JIT compiler busy, and the agent cannot set a JVM's options.
 */
final class EarlyLinking {
    private final Map<String, ClassNode> classes = new TreeMap<>();

    /** By the class that has them, and their kind. */
    private final Map<List<String>, LambdaClass> lambdas = new LinkedHashMap<>();

    private EarlyLinking() {}

    /** Takes and returns class files by their internal names. */
    static Map<String, byte[]> of(Map<String, byte[]> files) {
        EarlyLinking linking = new EarlyLinking();
        files.forEach((name, file) -> {
            ClassNode type = new ClassNode();
            new ClassReader(file).accept(new Stripping(type), 0);
            linking.classes.put(name, type);
        });
        PlainSelector.choose(linking.classes.values());
        List.copyOf(linking.classes.values()).forEach(linking::link);
        linking.lambdas.values().stream().map(LambdaClass::write).forEach(type -> linking.classes.put(type.name, type));
        Map<String, byte[]> linked = new TreeMap<>();
        linking.classes.forEach((name, type) -> {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            linked.put(name, writer.toByteArray());
        });
        return linked;
    }

    private void link(ClassNode type) {
        ClassNode host = classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name));
        for (MethodNode method : new ArrayList<>(type.methods)) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site) {
                    if (RecordMethods.isFor(site)) {
                        method.instructions.set(site, RecordMethods.add(type, site));
                    } else if (Concatenation.isFor(site)) {
                        method.instructions.set(site, Concatenation.add(type, site));
                    } else if (LambdaClass.isFor(site) && host != null && hasNests(type)) {
                        method.instructions.insertBefore(
                                site, classFor(site, type, host).add(site));
                        method.instructions.remove(site);
                    }
                }
            }
        }
    }

    private static boolean hasNests(ClassNode type) {
        return (type.version & 0xFFFF) >= Opcodes.V11;
    }

    private LambdaClass classFor(InvokeDynamicInsnNode site, ClassNode owner, ClassNode host) {
        return lambdas.computeIfAbsent(
                List.of(owner.name, LambdaClass.kindOf(site)),
                first -> new LambdaClass(owner.name + "$$" + lambdas.size(), host));
    }
}
