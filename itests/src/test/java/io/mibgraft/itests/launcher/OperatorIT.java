package io.mibgraft.itests.launcher;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.SnmpExporter;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ops4j.pax.tinybundles.TinyBundles;

/** What an operator does without writing Java, in the running distribution and its console. */
class OperatorIT {
    private static final String OSGI = "1.3.6.1.4.1.8072.9999.9999.1";

    private static final Distribution MIBGRAFT = new Distribution();
    private static final Snmptrapd TRAPS = new Snmptrapd();
    private static final String ENDPOINT = "127.0.0.1:" + Processes.freePort();
    private static final Client CLIENT = Client.v2c(ENDPOINT, "public").with("-t", "1", "-r", "5");

    @BeforeAll
    static void start() {
        List.of("queues", "limits", "targets").forEach(name -> MIBGRAFT.deploy(Project.example(name), name + ".jar"));
        MIBGRAFT.start("--console", "-C", "--rwcommunity=public 127.0.0.1", "--trap2sink=" + TRAPS.endpoint, ENDPOINT);
        Eventually.shows(() -> CLIENT.walk(EXAMPLE), "nobody");
        Eventually.shows(() -> MIBGRAFT.type("agentx:providers"), "EXAMPLE-TARGET-MIB");
    }

    @AfterAll
    static void stop() {
        MIBGRAFT.stop();
        String received = TRAPS.received();
        MIBGRAFT.close();
        TRAPS.close();
        assertThat(received)
                .as("the one stop that a test makes, and no storm")
                .doesNotContain(OSGI + ".0.1", OSGI + ".0.4");
    }

    @Test
    void theShellShowsTheSessionAndItsProviders() {
        assertThat(MIBGRAFT.type("agentx:status")).contains("Address|embedded", "State|connected");
        assertThat(MIBGRAFT.type("agentx:providers"))
                .contains("EXAMPLE-LIMIT-MIB|io.mibgraft.example.limits||" + EXAMPLE + ".2|registered|");
        assertThat(MIBGRAFT.type("agentx:sinks")).contains("Delivered|Waiting|Lost");
        assertThat(MIBGRAFT.type("agentx:sessions")).contains("Mibgraft|embedded");
        assertThat(MIBGRAFT.type("agentx:regions")).contains(EXAMPLE + ".2|127");
        assertThat(MIBGRAFT.type("agentx:doctor")).contains("Found nothing wrong.");
        assertThat(MIBGRAFT.type("agentx:walk --help")).contains("Reads a subtree");
        assertThat(MIBGRAFT.type("agentx:reconnect; agentx:trace -c 2")).containsPattern("(Sent|Received) \\w+\\[");
        Eventually.shows(() -> MIBGRAFT.type("agentx:status"), "Sessions opened|2");
        Eventually.shows(() -> CLIENT.walk(OSGI + ".4"), "1.0 = Counter32: 2");
    }

    @Test
    void theDoctorNamesABundleThatImportsTheApiAndPublishesNothing() throws IOException {
        Path jar = Files.write(
                MIBGRAFT.scratch.resolve("forgotten.jar"),
                TinyBundles.bundle()
                        .setHeader("Bundle-ManifestVersion", "2")
                        .setHeader("Bundle-SymbolicName", "forgotten")
                        .setHeader("Import-Package", "io.mibgraft.api")
                        .build()
                        .readAllBytes());
        MIBGRAFT.type("bundle:install -s " + jar.toUri());
        String findings = MIBGRAFT.type("agentx:doctor");
        MIBGRAFT.type("bundle:uninstall forgotten");
        assertThat(findings)
                .containsOnlyOnce("publishes no MibProvider")
                .contains("The bundle forgotten", "@Component");
    }

    @Test
    void theShellReadsAndWritesByName() {
        assertThat(MIBGRAFT.type("agentx:get limitQueues '" + EXAMPLE + ".2.3.0'"))
                .contains("limitQueues.0 = 10", "limitLowMark.0 = 20");
        MIBGRAFT.type("agentx:set 'targetStatus[a b]' createAndGo 'targetAddress[a b]' 192.0.2.1");
        assertThat(MIBGRAFT.type("agentx:table targetTable")).contains("a b|192.0.2.1|514|active(1)");
        assertThat(MIBGRAFT.type("agentx:walk targetTlsTable")).contains("targetEncrypted[a b] = false(2)");
        assertThat(MIBGRAFT.type("agentx:set limitLowMark 99")).contains("inconsistentValue");
        CLIENT.set(EXAMPLE + ".2.2.0", "x", "611b62");
        assertThat(MIBGRAFT.type("agentx:get limitOwner")).contains("a\\x1bb");
        assertThat(MIBGRAFT.type("agentx:notify " + EXAMPLE + ".0.7 limitQueues 77"))
                .contains("accepted");
        Eventually.shows(TRAPS::received, EXAMPLE + ".2.1.0 = INTEGER: 77");
    }

    @Test
    void aBundleThatStopsIsToldOfAndASetStartsItOnlyIfAllowed() {
        String id = CLIENT.walk(OSGI + ".1.10.1.2").stream()
                .filter(line -> line.contains("example.queues"))
                .findFirst()
                .orElseThrow()
                .replaceFirst(" .*", "");
        String state = OSGI + ".1.10.1.4." + id;
        assertThat(CLIENT.walk(OSGI).toString())
                .contains("\"agentx-jmx\"", "io.mibgraft.example.queues.QueueMib", "3.6.0 = Gauge32: 0");
        MIBGRAFT.type("bundle:stop " + id);
        Eventually.shows(TRAPS::received, OSGI + ".0.2\t." + OSGI + ".1.10.1.2." + id);
        assertThat(CLIENT.set(state, "i", "6")).contains("notWritable");
        MIBGRAFT.write("etc/io.mibgraft.osgi.cfg", "allowControl = yes");
        Eventually.shows(() -> CLIENT.set(state, "i", "6"), "INTEGER: 6");
        Eventually.shows(() -> CLIENT.get(EXAMPLE + ".1.1.0"), "Gauge32: 2");
        assertThat(CLIENT.set(OSGI + ".1.10.1.4.0", "i", "3")).contains("inconsistentValue");
        assertThat(TRAPS.received()).containsOnlyOnce(OSGI + ".0.2");
    }

    @Test
    void theManualsMappingWorksAndAFaultyEditLeavesIt() throws IOException {
        String mapping = Processes.read(Project.ROOT.resolve("docs/jmx.md"))
                .replaceFirst("(?s).*?```properties\n(.*?)```.*", "$1");
        Path file = MIBGRAFT.write("etc/io.mibgraft.jmx-worked.cfg", "\uFEFF" + mapping.replace("\n", "\r\n"));
        Eventually.shows(() -> CLIENT.walk(EXAMPLE + ".10"), "3.1.2.4.67.111.112.121 = Counter64");
        assertThat(CLIENT.set(EXAMPLE + ".10.2.0", "i", "1")).endsWith("INTEGER: 1");
        assertThat(MIBGRAFT.type("agentx:get jvmThreadContentionMonitoring; agentx:set jvmMemoryGCCall start"))
                .contains("enabled(3)");
        Eventually.shows(TRAPS::received, "com.sun.management.gc.notification");

        Files.writeString(file, mapping.replace(".used", ".usde"));
        Eventually.shows(
                MIBGRAFT::output,
                "etc/io.mibgraft.jmx-worked.cfg is not applied, and the last good mapping stays: heapUsedKb.attribute");
        assertThat(CLIENT.get(EXAMPLE + ".10.1.0")).startsWith("Gauge32");
        Files.delete(file);
        Eventually.shows(() -> CLIENT.get(EXAMPLE + ".10.1.0"), "No Such Object");
    }

    @Test
    void aDraftedMappingWorksAsItIsAndTheRuntimeViewIsAnMBean() {
        Map.of(
                        "pools",
                        "-r " + EXAMPLE + ".11 'java.lang:type=MemoryPool,name=*'",
                        "own",
                        "-r " + EXAMPLE + ".12 io.mibgraft:type=Subagent")
                .forEach((name, arguments) -> MIBGRAFT.write(
                        "etc/io.mibgraft.jmx-" + name + ".cfg",
                        MIBGRAFT.type("agentx:jmx-draft " + arguments)
                                .lines()
                                .filter(line -> line.matches("[\\w.]+ = .*"))
                                .collect(Collectors.joining("\n"))));
        Eventually.shows(() -> MIBGRAFT.type("agentx:walk memoryPoolUsageUsed"), "memoryPoolUsageUsed[Metaspace] = ");
        Eventually.shows(() -> CLIENT.walk(EXAMPLE + ".12"), "STRING: \"embedded\"");
    }

    @Test
    void prometheusScrapesTheJvmAndTheContainer() {
        try (SnmpExporter exporter =
                new SnmpExporter("prometheus-snmp-exporter", MIBGRAFT.home.resolve("etc/snmp_exporter.yml"))) {
            Eventually.holds(() -> assertThat(exporter.scrape("mibgraft", ENDPOINT))
                    .containsPattern("jvmMemoryHeapUsed [1-9]")
                    .containsPattern("jvmThreadCount [1-9]")
                    .contains(
                            "jvmMemGCCount{collector=\"Copy\"",
                            "osgiBundleState{bundle=\"io.mibgraft.osgi\"",
                            "osgiComponentsFailed 0"));
        }
    }
}
