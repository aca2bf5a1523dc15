package io.mibgraft.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point one way, and only the API is there for others to import. */
class ImportsIT {
    private static final Pattern USED = Pattern.compile(
            "\\b(?:io\\.mibgraft|io(?=\\.netty)|org(?=\\.snmp4j))\\.(\\w+)(\\.internal)?\\.(?:[a-z]+\\.)*[A-Z]");

    /** A folder, and all that it may use. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smi                 | smi
            common              | common
            api                 | api smi
            codec               | codec smi
            conf                | conf common
            mib                 | mib common api smi
            transport           | transport common codec smi netty
            security            | security common conf transport smi snmp4j
            subagent            | subagent common api transport codec smi
            master              | master common api security conf transport codec smi netty snmp4j
            shell               | shell common api mib security conf transport smi
            testkit             | testkit subagent.internal api transport codec smi
            providers/jvm       | jvm api smi
            providers/osgi      | osgi common api smi
            providers/jmx       | jmx common api smi
            providers/recording | recording common api smi
            examples            | api smi
            """)
    void aBundleUsesOnlyWhatIsBeneathIt(String folder, String allowed) throws IOException {
        String own = folder.replaceFirst(".*/", "");
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve("bundles/" + folder))) {
            List<String> sources = files.filter(file -> file.toString().matches(".*/src/main/.*\\.java"))
                    .map(Processes::read)
                    .toList();
            assertThat(sources).isNotEmpty();
            assertThat(sources.stream()
                            .flatMap(source -> USED.matcher(source).results())
                            .map(use -> use.group(1)
                                    + (use.group(2) == null || use.group(1).equals(own) ? "" : use.group(2)))
                            .distinct())
                    .isSubsetOf(allowed.split(" ", -1));
        }
    }

    @Test
    void onlyTheApiIsExportedToOthersAndAllOfItHasAVersion() throws IOException {
        Set<String> open = new TreeSet<>();
        try (Stream<Path> files =
                Files.walk(Project.ROOT.resolve("karaf-distribution/target/assembly/system/io/mibgraft"))) {
            for (Path file :
                    files.filter(jar -> jar.toString().endsWith(".jar")).toList()) {
                try (JarFile jar = new JarFile(file.toFile())) {
                    new Parameters(Objects.toString(
                                    jar.getManifest().getMainAttributes().getValue("Export-Package"), ""))
                            .forEach((name, attributes) -> {
                                assertThat(attributes.getVersion()).as(name).isNotNull();
                                if (!attributes.containsKey("mandatory:") && !name.startsWith("org.snmp4j")) {
                                    open.add(name);
                                }
                            });
                }
            }
        }
        assertThat(open).containsExactly("io.mibgraft.api", "io.mibgraft.api.runtime", "io.mibgraft.smi");
    }
}
