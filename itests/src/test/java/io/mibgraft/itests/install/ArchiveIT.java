package io.mibgraft.itests.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"smi", "api", "codec", "testkit"})
    void anApiComesWithSourcesAndJavadoc(String module) {
        String artifact = Project.ROOT
                .resolve("bundles/" + module + "/target/agentx-" + module + "-" + Project.VERSION)
                .toString();
        String jar = System.getProperty("java.home") + "/bin/jar";
        assertThat(Processes.run(jar, "tf", artifact + "-sources.jar"))
                .contains("io/mibgraft/" + module + "/package-info.java");
        assertThat(Processes.run(jar, "tf", artifact + "-javadoc.jar"))
                .contains("io/mibgraft/" + module + "/package-summary.html");
    }
}
