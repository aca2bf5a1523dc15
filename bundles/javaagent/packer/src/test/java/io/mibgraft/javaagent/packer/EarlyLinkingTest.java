package io.mibgraft.javaagent.packer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class EarlyLinkingTest {
    private static final String SAMPLES = Type.getInternalName(Samples.class);

    @Test
    void linkedCodeGivesWhatTheJvmsOwnLinkingGives() throws Exception {
        Map<String, byte[]> linked = EarlyLinking.of(samples());
        ClassLoader loader = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) {
                byte[] file = linked.get(name.replace('.', '/'));
                return defineClass(name, file, 0, file.length);
            }
        };

        Object samples =
                loader.loadClass(Samples.class.getName()).getConstructor().newInstance();

        assertThat(((Supplier<?>) samples).get()).isEqualTo(new Samples().get());
    }

    @Test
    void onlySerializableLambdasAndToStringAreLeftToTheJvm() throws Exception {
        assertThat(sitesIn(samples())).contains("equals", "hashCode", "apply");

        assertThat(sitesIn(EarlyLinking.of(samples()))).containsExactlyInAnyOrder("toString", "run", "run");
    }

    private static List<String> sitesIn(Map<String, byte[]> classes) {
        List<String> sites = new ArrayList<>();
        for (byte[] file : classes.values()) {
            ClassNode type = new ClassNode();
            new ClassReader(file).accept(type, 0);
            type.methods.forEach(method -> method.instructions.forEach(instruction -> {
                if (instruction instanceof InvokeDynamicInsnNode site) {
                    sites.add(site.name);
                }
            }));
        }
        return sites;
    }

    private static Map<String, byte[]> samples() throws IOException {
        Path root = Path.of("target", "test-classes");
        Map<String, byte[]> classes = new HashMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (name.startsWith(SAMPLES)) {
                    classes.put(name.replace(".class", ""), Files.readAllBytes(file));
                }
            }
        }
        return classes;
    }
}
