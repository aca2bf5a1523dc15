package io.mibgraft.itests.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Apache's own Karaf, with nothing of ours but what a user would type or copy. */
class StockKarafIT {
    private static final String PROCESSORS = Project.JVM + ".6.4.0";
    private static final Map<String, String> BUNDLES = new TreeMap<>(Map.of(
            "agentx",
            "subagent",
            "agentx-master",
            "master",
            "agentx-security",
            "security",
            "agentx-jvm",
            "jvm",
            "agentx-osgi",
            "osgi",
            "agentx-jmx",
            "jmx",
            "agentx-jmx-presets",
            "jmx.presets",
            "agentx-alarms",
            "alarms",
            "agentx-recording",
            "recording"));

    private final Snmpd snmpd = new Snmpd().start();
    private final int port = Processes.freePort();
    private Distribution karaf;

    private void start(Path... repositories) {
        karaf = Distribution.stockKaraf(repositories);
        karaf.write("etc/io.mibgraft.subagent.cfg", "address = " + snmpd.socket);
        karaf.write("etc/io.mibgraft.master.cfg", "agentAddress = udp:127.0.0.1:" + port + ",tcp:127.0.0.1:" + port);
        Eventually.shows(() -> karaf.type("config:list '(service.pid=io.mibgraft.*)'"), "agentAddress");
    }

    @AfterEach
    void stop() {
        System.out.println(karaf.log());
        karaf.close();
        snmpd.close();
    }

    private List<String> entriesOf(String folder, Function<Path, String> describe) {
        return Arrays.stream(new File("/proc/" + karaf.process().pid() + "/" + folder).listFiles())
                .map(entry -> {
                    try {
                        return describe.apply(entry.toPath());
                    } catch (IllegalStateException goneMeanwhile) {
                        return "";
                    }
                })
                .toList();
    }

    /** Lists the selectors, and the UDP and Unix sockets. Karaf's own are TCP, and come and go. */
    private List<String> sockets() {
        String connected = Stream.of("udp", "udp6", "unix")
                .map(table -> Processes.read(Path.of("/proc/net/" + table)).replace("\n", " "))
                .collect(Collectors.joining());
        return entriesOf(
                        "fd",
                        link -> Processes.unchecked(() -> Files.readSymbolicLink(link))
                                .toString())
                .stream()
                .filter(target -> target.contains("eventpoll")
                        || (target.startsWith("socket:")
                                && connected.contains(" " + target.replaceAll("\\D", "") + " ")))
                .toList();
    }

    @Test
    @Slow
    void eachFeatureInstallsAloneAndUninstallsWithoutATrace() {
        start(Project.ROOT.resolve("itests/target/repository"));
        karaf.type("feature:repo-add mvn:io.mibgraft/mibgraft-features/" + Project.VERSION + "/xml/features");
        Eventually.until(() ->
                sockets().toString().contains("eventpoll")); // the selector of Karaf's SSH server, which starts late
        int sockets = sockets().size();
        karaf.type("feature:install agentx agentx-jvm");
        Eventually.shows(() -> snmpd.client.get(PROCESSORS), "INTEGER");
        assertThat(sockets()).hasSizeGreaterThan(sockets);
        karaf.type("feature:uninstall agentx agentx-jvm");
        BUNDLES.forEach((feature, bundle) -> {
            assertThat(karaf.type("feature:install " + feature + "; bundle:list -s -t 0"))
                    .containsPattern("Active.*io.mibgraft." + bundle + "\\b")
                    .doesNotContain("Error executing");
            Eventually.shows(() -> karaf.type("agentx:status"), "State|connected");
            assertThat(karaf.type("feature:uninstall " + feature + "; bundle:list -s -t 0"))
                    .doesNotContain("io.mibgraft.");
        });
        Eventually.holds(() -> {
            assertThat(entriesOf("task", task -> Processes.read(task.resolve("comm"))))
                    .noneMatch(name -> name.matches("(?is).*(mibgraft|netty|snmp|globalEvent).*"));
            assertThat(sockets()).hasSizeLessThanOrEqualTo(sockets);
        });
        assertThat(Processes.read(Path.of("/proc/net/tcp"))).doesNotContain("0100007F:%04X".formatted(port));
        assertThat(snmpd.client.walk("1.3.6.1.4.1.8072.1.2.1.1.4").toString())
                .contains("mibII")
                .doesNotContain("AgentX subagent");
    }

    /** Stock Karaf fetches its own scr feature, so the test gives it a repository with Karaf's artifacts and no others. */
    @Test
    void theKarCarriesAllThatIsNotKarafsOwnAndServesAProviderThatWaitsForIt(@TempDir Path repository) {
        assertThat(Processes.run(
                        "cp",
                        "-r",
                        Project.ROOT.resolve("itests/target/repository/org").toString(),
                        repository.toString()))
                .isEmpty();
        start(repository);
        karaf.deploy(Project.example("queues"), "queues.jar");
        Eventually.shows(karaf::log, "Unable to resolve");
        karaf.deploy(
                Project.ROOT.resolve("features/target/mibgraft-features-" + Project.VERSION + ".kar"), "mibgraft.kar");
        Eventually.shows(() -> snmpd.client.get(PROCESSORS), "INTEGER");
        assertThat(karaf.type("feature:list -i")).contains("agentx-jvm").doesNotContain("agentx-master");
        Eventually.shows(() -> snmpd.client.get("1.3.6.1.4.1.32473.1.1.0"), "Gauge32");
    }
}
