package io.mibgraft.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Attrs;
import aQute.bnd.header.Parameters;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
            templates           | templates mib common smi
            transport           | transport common codec smi netty
            access              | access conf smi
            security            | security access common conf transport smi snmp4j
            subagent            | subagent common api transport codec smi
            master              | master common api access security conf transport codec smi netty snmp4j
            doctor              | doctor common api access conf transport smi
            shell               | shell common api mib templates access doctor smi
            testkit             | testkit subagent.internal api transport codec smi
            providers/jvm       | jvm common api smi
            providers/osgi      | osgi common api smi
            providers/jmx       | jmx jvm common api smi
            providers/presets   | presets jmx
            providers/alarms    | alarms common api smi
            providers/host      | host common api conf smi
            providers/exec      | exec common api conf smi
            providers/recording | recording common api smi
            mib-tool            | mibtool jmx.internal mib templates api smi common
            embedded            | embedded netty api smi codec common access security transport transport.internal subagent.internal master.internal mib.internal jvm alarms.internal jmx.internal recording.internal
            javaagent           | javaagent netty snmp4j api common conf access security transport doctor embedded.internal jmx.internal
            examples            | api smi embedded example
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

    /** Returns the clauses of one header, from the manifests of all our bundles. */
    private static List<Map.Entry<String, Attrs>> clausesOf(String header) throws IOException {
        List<Map.Entry<String, Attrs>> clauses = new ArrayList<>();
        try (Stream<Path> files =
                Files.walk(Project.ROOT.resolve("karaf-distribution/target/assembly/system/io/mibgraft"))) {
            for (Path file :
                    files.filter(jar -> jar.toString().endsWith(".jar")).toList()) {
                try (JarFile jar = new JarFile(file.toFile())) {
                    clauses.addAll(new Parameters(Objects.toString(
                                    jar.getManifest().getMainAttributes().getValue(header), ""))
                            .entrySet());
                }
            }
        }
        return clauses;
    }

    @Test
    void onlyTheApiIsExportedToOthersAndAllOfItHasAVersion() throws IOException {
        assertThat(clausesOf("Export-Package"))
                .allMatch(export -> export.getValue().getVersion() != null)
                .filteredOn(export -> !export.getValue().containsKey("mandatory:"))
                .map(Map.Entry::getKey)
                .containsExactlyInAnyOrder("io.mibgraft.api", "io.mibgraft.api.runtime", "io.mibgraft.smi");
    }

    /** A library that is added later fails here until it has a bundle like agentx-netty. */
    @Test
    void nothingIsImportedFromOthersButTheJdkAndTheContainersOwnApi() throws IOException {
        assertThat(clausesOf("Import-Package"))
                .filteredOn(wanted -> !"internal".equals(wanted.getValue().get("mibgraft")))
                .map(Map.Entry::getKey)
                .isNotEmpty()
                .allMatch(
                        name -> name.matches(
                                "(io\\.mibgraft|javax|sun\\.misc|org\\.(slf4j|osgi\\.(framework|service)|apache\\.karaf))\\b.*"));
        assertThat(clausesOf("DynamicImport-Package")).isEmpty();
        assertThat(clausesOf("Require-Bundle")).isEmpty();
    }

    @Test
    void theFeaturesInstallNoBundleButOurOwn() {
        assertThat(Processes.read(Project.ROOT.resolve("features/target/feature/feature.xml"))
                        .lines())
                .filteredOn(line -> line.contains("<bundle"))
                .isNotEmpty()
                .allMatch(line -> line.contains(">mvn:io.mibgraft/"));
    }

    /** Packages and settings may have annotations, which only the build reads. */
    @Test
    void osgiAndKarafAppearOnlyInThinAdaptersTheShellAndTheOsgiProvider() throws IOException {
        Pattern container = Pattern.compile(
                "(?m)^import (static )?org\\.(osgi\\.(?!annotation|service\\.metatype\\.annotations)|apache\\.(karaf|felix))");
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve("bundles"))) {
            assertThat(files.filter(file -> file.toString().matches(".*/src/main/java/.*\\.java")
                                    && !Project.ROOT
                                            .relativize(file)
                                            .toString()
                                            .matches("bundles/(shell|providers/osgi|examples)/.*"))
                            .filter(file ->
                                    container.matcher(Processes.read(file)).find()))
                    .isNotEmpty()
                    .allMatch(file -> file.toString().matches(".*(Component|/ServiceAdapter)\\.java"))
                    .allMatch(file -> Processes.read(file).lines().count() <= 150);
        }
    }

    /** These would run on threads that the application shares, and leave our class loader there. */
    @Test
    void nothingUsesTheJdksSharedThreads() throws IOException {
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve("bundles"))) {
            assertThat(files.filter(file -> file.toString().matches(".*/src/main/java/.*\\.java")
                            && !file.toString().matches(".*/bundles/(testkit|examples)/.*")))
                    .isNotEmpty()
                    .noneMatch(file -> Pattern.compile(
                                    "\\.(orTimeout|completeOnTimeout|delayedExecutor|parallel|parallelStream|commonPool)\\(")
                            .matcher(Processes.read(file))
                            .find());
        }
    }
}
