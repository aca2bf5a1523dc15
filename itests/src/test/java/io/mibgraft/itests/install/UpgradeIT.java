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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A first boot with what a user of release 1.0.0 has: its engine state, a mapping, and a provider in deploy/. */
class UpgradeIT {
    private static final Distribution MIBGRAFT = new Distribution();
    private static final String ENDPOINT = "127.0.0.1:" + Processes.freePort();
    private static final Client CLIENT = Client.v2c(ENDPOINT, "public").with("-t", "1", "-r", "5");

    /** On one core the boot is slow enough for the deploy folder to be scanned before the features are there. */
    @BeforeAll
    static void start() throws IOException {
        Files.copy(
                Project.released("engine"),
                Files.createDirectories(MIBGRAFT.home.resolve("state")).resolve("engine"));
        Files.copy(
                Project.released("io.mibgraft.jmx-released.cfg"),
                MIBGRAFT.home.resolve("etc/io.mibgraft.jmx-released.cfg"));
        MIBGRAFT.deploy(Project.example("queues"), "queues.jar");
        String core =
                Processes.read(Path.of("/proc/self/status")).replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        MIBGRAFT.under(List.of("taskset", "-c", core)).start("-f", "-C", "--rocommunity=public 127.0.0.1", ENDPOINT);
        Eventually.shows(MIBGRAFT::output, "A session is open");
    }

    @AfterAll
    static void stop() {
        MIBGRAFT.close();
    }

    @Test
    void everyReleasedObjectKeepsItsOidAndItsType() {
        List<String[]> released = Processes.read(Project.released("served.txt"))
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", -1))
                .toList();
        Eventually.holds(() -> {
            List<String> walk = CLIENT.run("snmpbulkwalk", ".1")
                    .replace("Hex-", "")
                    .replace("= \"\"", "= STRING:")
                    .lines()
                    .toList();
            assertThat(released)
                    .hasSizeGreaterThan(190)
                    .allSatisfy(object -> assertThat(walk)
                            .filteredOn(line ->
                                    line.startsWith("." + object[0] + ".") || line.startsWith("." + object[0] + " "))
                            .filteredOn(line -> !line.contains("No more variables"))
                            .as(String.join(" ", object))
                            .isNotEmpty()
                            .allMatch(line -> line.contains(" = " + object[1] + ":")));
        });
    }

    @Test
    void theEngineKeepsItsIdAndCountsOn() {
        assertThat(CLIENT.get("1.3.6.1.6.3.10.2.1.1.0", "1.3.6.1.6.3.10.2.1.2.0")
                        .replaceAll("\\s", ""))
                .isEqualToIgnoringCase("Hex-STRING:80001f8805672c8fd5955ae036bf818396INTEGER:2");
    }

    @Test
    void aProviderThatIsInDeployAlreadyIsServedWithoutAnAlarm() {
        Eventually.shows(() -> CLIENT.get(Project.EXAMPLE + ".1.1.0"), "Gauge32: 2");
        assertThat(MIBGRAFT.output()).doesNotContain("WARN", "ERROR", "Exception");
    }
}
