package io.mibgraft.itests.launcher;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The example bundles in two running distributions, under one snmpd. */
@Slow
class ExamplesIT {
    @Test
    void twoInstancesShareATableAndEachExampleAnswers() throws IOException {
        try (Snmptrapd traps = new Snmptrapd();
                Snmpd snmpd = new Snmpd().start("trap2sink " + traps.endpoint + " public");
                Distribution first = new Distribution();
                Distribution second = new Distribution()) {
            for (String example : List.of("nodes", "limits", "targets", "alarms")) {
                first.deploy(Project.example(example), example + ".jar");
            }
            second.deploy(Project.example("nodes"), "nodes.jar");
            Path tenants = second.deploy(Project.example("tenants"), "tenants.jar");
            List<String> pids = Stream.of(first, second)
                    .map(each -> "Gauge32: "
                            + each.start("-f", "-X", "-x", snmpd.socket.toString())
                                    .process()
                                    .pid())
                    .toList();
            Runnable bothRows = () -> assertThat(snmpd.client.walk(EXAMPLE + ".5.1.1.2"))
                    .map(line -> line.replaceFirst(".* = ", ""))
                    .containsExactlyInAnyOrderElementsOf(pids);
            Eventually.holds(bothRows);

            Eventually.shows(traps::received, "alarms are on");
            Eventually.shows(
                    () -> snmpd.client.set(EXAMPLE + ".2.1.0", "i", "5", EXAMPLE + ".3.1.1.4.1.97", "i", "5"),
                    "INTEGER: 5");
            Eventually.shows(() -> snmpd.in("green").get(EXAMPLE + ".6.1.0"), "Green Ltd");
            Eventually.shows(() -> snmpd.client.walk("1.3.6.1.2.1.1.9"), "Serves a tenant");
            Files.delete(tenants);
            Eventually.holds(
                    () -> assertThat(snmpd.client.walk("1.3.6.1.2.1.1.9")).noneMatch(line -> line.contains("tenant")));

            snmpd.kill();
            snmpd.start();
            Eventually.holds(bothRows);
        }
    }
}
