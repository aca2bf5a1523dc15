package io.mibgraft.itests.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the plain example, with nothing on its class path but what its one dependency brings. */
public final class PlainExample {
    private static final Path TARGET = Project.ROOT.resolve("bundles/examples/plain/target");

    private PlainExample() {}

    /** Returns all that it has printed, after a real snmpd has served its objects and it has ended by itself. */
    public static String servedBy(Path jdk, Optional<Path> netty) throws IOException {
        List<String> jars = new ArrayList<>(List.of(TARGET.resolve("classes").toString()));
        netty.ifPresent(folder -> jars.add(folder + "/*"));
        try (Stream<Path> files = Files.list(TARGET.resolve("lib"))) {
            files.filter(jar -> netty.isEmpty() || !jar.getFileName().toString().startsWith("netty"))
                    .forEach(jar -> jars.add(jar.toString()));
        }
        assertThat(jars).noneMatch(jar -> jar.matches(".*/[^/]*(osgi|karaf|felix)[^/]*"));
        try (Snmpd snmpd = new Snmpd().start()) {
            Path output = snmpd.folder.resolve("output");
            Process example = Processes.start(
                    output,
                    Map.of(),
                    List.of(
                            jdk + "/bin/java",
                            "-cp",
                            String.join(File.pathSeparator, jars),
                            "io.mibgraft.example.plain.QueueServer",
                            snmpd.socket.toString()));
            Eventually.until(() ->
                    !example.isAlive() || !snmpd.client.walk(Project.EXAMPLE).isEmpty());
            example.getOutputStream().close();
            assertThat(Processes.finish(example)).as(Processes.read(output)).isZero();
            assertThat(snmpd.client.walk(Project.EXAMPLE)).isEmpty();
            return Processes.read(output);
        }
    }
}
