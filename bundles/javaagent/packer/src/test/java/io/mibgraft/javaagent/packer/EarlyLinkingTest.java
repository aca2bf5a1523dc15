package io.mibgraft.javaagent.packer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatFactory;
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
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class EarlyLinkingTest {
    private static final String SAMPLES = Type.getInternalName(Samples.class);

    @Test
    void linkedCodeGivesWhatTheJvmsOwnLinkingGives() throws Exception {
        ClassLoader loader = loaderOf(EarlyLinking.of(samples()));
        Object samples =
                loader.loadClass(Samples.class.getName()).getConstructor().newInstance();

        assertThat(((Supplier<?>) samples).get()).isEqualTo(new Samples().get());
    }

    @Test
    void onlySerializableLambdasAndToStringAreLeftToTheJvm() throws Exception {
        assertThat(sitesIn(samples())).contains("equals", "hashCode", "apply");

        assertThat(sitesIn(EarlyLinking.of(samples()))).containsExactlyInAnyOrder("toString", "run", "run");
    }

    @Test
    void aConcatenationGivesWhatTheJvmsOwnGives() throws Exception {
        ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        file.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Texts", null, "java/lang/Object", null);
        Method join = Method.getMethod("String join(long, char, byte, Object, float)");
        GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, join, null, null, file);
        code.loadArgs();
        code.invokeDynamic(
                "makeConcatWithConstants",
                join.getDescriptor(),
                new Handle(
                        Opcodes.H_INVOKESTATIC,
                        Type.getInternalName(StringConcatFactory.class),
                        "makeConcatWithConstants",
                        Type.getMethodDescriptor(StringConcatFactory.class.getMethod(
                                "makeConcatWithConstants",
                                MethodHandles.Lookup.class,
                                String.class,
                                MethodType.class,
                                String.class,
                                Object[].class)),
                        false),
                "<\1\1 and \1, \1\1");
        code.returnValue();
        code.endMethod();
        Map<String, byte[]> plain = Map.of("Texts", file.toByteArray());
        Map<String, byte[]> linked = EarlyLinking.of(plain);

        assertThat(sitesIn(linked)).isEmpty();
        for (Map<String, byte[]> classes : List.of(plain, linked)) {
            assertThat(loaderOf(classes)
                            .loadClass("Texts")
                            .getDeclaredMethod("join", long.class, char.class, byte.class, Object.class, float.class)
                            .invoke(null, 1L << 40, 'c', (byte) -1, null, 0.5f))
                    .isEqualTo("<1099511627776c and -1, null0.5");
        }
    }

    private static ClassLoader loaderOf(Map<String, byte[]> classes) {
        return new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) {
                byte[] file = classes.get(name.replace('.', '/'));
                return defineClass(name, file, 0, file.length);
            }
        };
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
