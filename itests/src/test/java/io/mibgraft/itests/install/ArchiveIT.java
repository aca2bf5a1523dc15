package io.mibgraft.itests.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Maven;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The archive, and the artifacts beside it. */
class ArchiveIT {
    private final Distribution mibgraft = new Distribution();

    @AfterEach
    void stop() {
        mibgraft.close();
    }

    private static List<Path> jarsUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    @Test
    void itRunsWithoutRootOrARepositoryFromAFolderWithASpace() throws IOException {
        Path user =
                Files.createDirectories(mibgraft.scratch.resolve("user/.m2")).getParent();
        String endpoint = "127.0.0.1:" + Processes.freePort();
        mibgraft.unprivileged()
                .with("HOME", user.toString())
                .with("JAVA_OPTS", "-Duser.home=" + user)
                .start("-f", "--rocommunity=public 127.0.0.1", endpoint);
        Eventually.shows(() -> Client.v2c(endpoint, "public").with("-t", "0.5").get(Project.JVM + ".6.4.0"), "INTEGER");
        assertThat(mibgraft.home.toString()).contains(" ");
        assertThat(mibgraft.process().info().user()).isNotEqualTo(Optional.of("root"));
        assertThat(Processes.read(mibgraft.home.resolve("etc/org.ops4j.pax.url.mvn.cfg"))
                        .lines()
                        .filter(line -> !line.startsWith("#")))
                .as("it knows no remote repository")
                .noneMatch(line -> line.contains("http"));
        assertThat(user.resolve(".m2")).isEmptyDirectory();
        assertThat(mibgraft.output()).doesNotContain("WARN", "ERROR");
    }

    @Test
    void everyJarOfOthersHasItsLicenceListed() throws IOException {
        List<String> listed = Pattern.compile("`([^`]+)`")
                .matcher(Processes.read(mibgraft.home.resolve("THIRD-PARTY.md")))
                .results()
                .map(name -> name.group(1).replace("*", ".*") + "-\\d.*")
                .toList();
        assertThat(jarsUnder(mibgraft.home))
                .map(jar -> jar.getFileName().toString())
                .filteredOn(jar -> !jar.matches("(agentx|mibgraft)-.*"))
                .hasSizeGreaterThan(50)
                .allMatch(jar -> listed.stream().anyMatch(jar::matches));
    }

    @Test
    void everyModuleWithCodeComesWithSourcesAndJavadoc() throws IOException {
        List<Path> artifacts = jarsUnder(Project.ROOT).stream()
                .filter(jar -> Files.isDirectory(jar.resolveSibling("../src/main/java"))
                        && !jar.startsWith(Project.ROOT.resolve("itests"))
                        && jar.toString().endsWith(Project.VERSION + ".jar"))
                .toList();
        assertThat(artifacts).hasSizeGreaterThan(20).allSatisfy(ArchiveIT::hasSourcesAndJavadoc);
        assertThat(jarsUnder(mibgraft.home.resolve("repository")))
                .filteredOn(jar -> jar.toString().endsWith(Project.VERSION + ".jar"))
                .allSatisfy(ArchiveIT::hasSourcesAndJavadoc)
                .map(jar -> jar.getParent().getParent().getFileName().toString())
                .contains("agentx-api", "agentx-smi", "agentx-testkit", "mibgraft-embedded");
    }

    /** Spring Boot is a large download, so it is left out. */
    @Test
    @Slow
    void theExamplesBuildAgainstItsRepository() throws IOException {
        Path examples = mibgraft.home.resolve("examples");
        assertThat(new Maven(mibgraft.scratch).build(examples, "-pl", "!spring-boot"))
                .contains("LimitMibTest");
        assertThat(entriesOf(
                        examples.resolve("queues/target/agentx-example-queues-" + Project.VERSION + ".jar"), ".jar"))
                .contains("OSGI-INF/io.mibgraft.example.queues.QueueMib.xml");
    }

    private static void hasSourcesAndJavadoc(Path jar) throws IOException {
        assertThat(entriesOf(jar, "-sources.jar")).anyMatch(name -> name.endsWith("/package-info.java"));
        assertThat(entriesOf(jar, "-javadoc.jar")).anyMatch(name -> name.endsWith("/package-summary.html"));
    }

    private static List<String> entriesOf(Path jar, String ending) throws IOException {
        try (ZipFile companion = new ZipFile(jar.toString().replaceFirst("\\.jar$", ending))) {
            return companion.stream().map(ZipEntry::getName).toList();
        }
    }
}
