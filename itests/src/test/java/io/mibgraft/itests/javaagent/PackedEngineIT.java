package io.mibgraft.itests.javaagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Project;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The build rewrites the engine's bytecode, so the JVM's verifier sees every class, also those that no other test loads. */
class PackedEngineIT {
    private static final Path ENGINE = Project.ROOT.resolve(
            "bundles/javaagent/engine/target/mibgraft-javaagent-engine-" + Project.VERSION + "-shaded.jar");

    @Test
    void everyClassPassesTheVerifier() throws Exception {
        List<String> linked = new ArrayList<>();
        try (URLClassLoader agent =
                        new URLClassLoader(new URL[] {Jvm.AGENT.toUri().toURL()}, null);
                ZipFile original = new ZipFile(ENGINE.toFile())) {
            ClassLoader loader = engineOf(agent);
            for (String file : original.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList()) {
                try {
                    for (Class<?> member : loader.loadClass(
                                    file.replace(".class", "").replace('/', '.'))
                            .getNestMembers()) {
                        var unused = member.getDeclaredFields(); // links the class, and runs none of its code
                        linked.add(member.getName());
                    }
                } catch (NoClassDefFoundError absent) {
                    // The libraries have optional parts, and only Karaf has the OSGi API.
                    assertThat(file + " needs " + absent.getMessage()).containsAnyOf("/shaded/", "org/osgi/");
                }
            }
        }
        assertThat(linked).filteredOn(name -> name.contains("$$")).hasSizeGreaterThan(300);
    }

    @Test
    void nettyLeavesTheJdksSelectorAlone() throws Exception {
        try (URLClassLoader agent =
                new URLClassLoader(new URL[] {Jvm.AGENT.toUri().toURL()}, null)) {
            Field plain = engineOf(agent)
                    .loadClass("io.mibgraft.shaded.netty.channel.nio.NioIoHandler")
                    .getDeclaredField("DISABLE_KEY_SET_OPTIMIZATION");
            plain.setAccessible(true);
            assertThat(plain.getBoolean(null)).isTrue();
        }
    }

    private static ClassLoader engineOf(ClassLoader agent) throws ReflectiveOperationException {
        Method engine = agent.loadClass("io.mibgraft.javaagent.JavaAgent").getDeclaredMethod("engine");
        engine.setAccessible(true);
        return (ClassLoader) engine.invoke(null);
    }
}
