package io.mibgraft.itests.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.SnmpExporter;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Tomcat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** The templates in a real Zabbix and a current snmp_exporter. Those of most presets are tried in {@link PresetPeers}. */
class TemplatePeers {
    private final Zabbix zabbix = Zabbix.shared();
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "public").with("-t", "1");

    @Test
    void zabbixImportsEveryTemplateAndASecondImportAddsNothing() throws IOException {
        List<Path> files;
        try (Stream<Path> shipped = Files.list(Zabbix.TEMPLATES.resolve("zabbix"))) {
            files = shipped.toList();
        }
        assertThat(files).hasSize(12);
        for (Path file : files) {
            Map<String, Object> query = Map.of(
                    "filter",
                    Map.of("host", zabbix.load(file)),
                    "selectItems",
                    List.of("itemid"),
                    "selectDiscoveries",
                    List.of("itemid"),
                    "selectTriggers",
                    List.of("triggerid"),
                    "selectGraphs",
                    List.of("graphid"),
                    "selectDashboards",
                    List.of("dashboardid"));
            JsonNode first = zabbix.call("template.get", query);
            zabbix.load(file);
            assertThat(idsIn(zabbix.call("template.get", query)))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(idsIn(first));
            assertThat(first.at("/0/dashboards")).as(file.toString()).hasSize(1);
        }
    }

    @Test
    void theJvmAndTheContainerAreCollectedAndAnAlarmIsAProblemUntilItClears() throws IOException {
        try (Distribution mibgraft = new Distribution()
                .start(
                        "--console",
                        "-C",
                        "--rocommunity=public 127.0.0.1",
                        "--trap2sink=" + zabbix.trapReceiver.endpoint + " public",
                        endpoint)) {
            Eventually.shows(() -> client.walk("1.3.6.1.4.1.8072.9999.9999.2.3"), "Gauge32");
            try (Zabbix.Host host = zabbix.host(
                    endpoint,
                    zabbix.loadShipped("JVM-MANAGEMENT-MIB"),
                    zabbix.loadShipped("MIBGRAFT-OSGI-MIB"),
                    zabbix.loadShipped("MIBGRAFT-ALARM-MIB"))) {
                host.setMacro("{$OSGI.BUNDLE.INACTIVE.TIME}", "5s");
                Map<String, String> values = host.collects(
                        "Copy: jvmMemGCTimeMs",
                        "Metaspace: jvmMemPoolUsed",
                        "io.mibgraft.osgi: osgiBundleState",
                        "io.mibgraft.osgi / io.mibgraft.osgi.internal.OsgiMib: osgiComponentState");
                assertThat(client.get(Project.JVM + ".2.13.0"))
                        .isEqualTo("Counter64: " + values.get("jvmMemoryHeapMaxSize"));
                assertThat(host.names("problem")).containsExactly("JVM: Has restarted");

                Path rule = mibgraft.write(
                        "etc/io.mibgraft.alarms-test.cfg",
                        "busy.when = jvmThreadCount > 0\nbusy.severity = critical\nbusy.text = Café is busy\n");
                mibgraft.type("bundle:stop io.mibgraft.recording");
                host.eventually(() -> {
                    Map<String, String> now = host.poll();
                    assertThat(now)
                            .containsEntry("test/busy: mibgraftActiveText", "Café is busy")
                            .containsKey("mibgraftAlarmRaised")
                            .doesNotContainKey("mibgraftAlarmCleared");
                    assertThat(now.get("test/busy: mibgraftActiveTime")).matches("20\\d\\d-\\d\\d-\\d\\dT.*");
                    assertThat(host.names("problem"))
                            .containsExactlyInAnyOrder(
                                    "JVM: Has restarted",
                                    "Alarms: A critical alarm is active",
                                    "Container: A bundle is not active (io.mibgraft.recording)");
                });
                assertThat(ShippedTemplates.scrape("MIBGRAFT-ALARM-MIB", endpoint))
                        .contains("mibgraftAlarmsCritical 1");

                Files.delete(rule);
                mibgraft.type("bundle:start io.mibgraft.recording");
                host.eventually(() -> {
                    assertThat(host.poll()).containsKey("mibgraftAlarmCleared");
                    assertThat(host.names("problem")).containsExactly("JVM: Has restarted");
                });
                byte[] picture = host.picture("JVM: Heap", 2);
                Files.write(Project.ROOT.resolve("itests/target/zabbix-heap.png"), picture);
                assertThat(ImageIO.read(new ByteArrayInputStream(picture)))
                        .extracting(BufferedImage::getHeight)
                        .matches(height -> height > 250, "a graph with its legend");
            }
            assertThat(ShippedTemplates.scrape("JVM-MANAGEMENT-MIB", endpoint))
                    .contains(
                            "# TYPE jvmMemoryHeapUsed gauge",
                            "# TYPE jvmMemGCCount counter",
                            "jvmMemManagerName=\"Copy\"");
            assertThat(ShippedTemplates.scrape("MIBGRAFT-OSGI-MIB", endpoint))
                    .contains("osgiBundleState=\"active\",osgiBundleSymbolicName=\"io.mibgraft.osgi\"} 1");
        }
    }

    @Test
    void tomcatIsCollected() {
        try (Tomcat tomcat = new Tomcat()) {
            tomcat.start(List.of(Jvm.agent("conf="
                    + tomcat.jvm.write("snmpd.conf", "rocommunity public 127.0.0.1", "agentAddress " + endpoint))));
            Eventually.shows(() -> client.walk("1.3.6.1.4.1.8072.9999.9999.11"), "Counter64");
            try (Zabbix.Host host = zabbix.host(
                    endpoint,
                    zabbix.loadShipped("JVM-MANAGEMENT-MIB"),
                    zabbix.loadShipped("MIBGRAFT-JVM-MIB"),
                    zabbix.loadShipped("MIBGRAFT-TOMCAT-MIB"))) {
                String requests = "http-nio-127.0.0.1-" + tomcat.port + ": tomcatConnectorRequests";
                assertThat(host.collects(requests, "processDeadlockedThreads", "localhost / /: tomcatSessionActive"))
                        .containsEntry("shared: tomcatExecutorMaxThreads", "42")
                        .containsEntry(requests, "0");
                host.eventually(() -> {
                    tomcat.get("/");
                    assertThat(Double.valueOf(host.poll().get(requests))).isPositive();
                });
            }
            ShippedTemplates.scrape("MIBGRAFT-TOMCAT-MIB", endpoint);
            ShippedTemplates.scrape("MIBGRAFT-JVM-MIB", endpoint);
        }
    }

    @Test
    void aVendorsModuleKeepsItsScalesAndItsRowsNames() {
        try (Distribution mibgraft = new Distribution()) {
            String name = HexFormat.of().formatHex("Café \"1\", ]\\".getBytes(UTF_8));
            mibgraft.write(
                    "deploy/shop.snmprec",
                    Stream.of(
                                    "1.0|70|5",
                                    "2.0|70|5000000000",
                                    "3.0|2|-215",
                                    "4.0|2|-1",
                                    "5.0|67|250",
                                    "6.0|66|750",
                                    "10.1.2.1|4|CA FE",
                                    "10.1.2.2|4|41 42",
                                    "10.1.3.1|4x|" + name,
                                    "10.1.3.2|4x|" + name,
                                    "10.1.4.1|65|1",
                                    "10.1.4.2|65|2",
                                    "11.1.1.2|66|9",
                                    "12.1.4.2.1.4.192.0.2.1.86.195.173|66|7")
                            .map(line -> Project.EXAMPLE + ".20." + line + "\n")
                            .collect(Collectors.joining()));
            mibgraft.start("-f", "-C", "--rocommunity=public 127.0.0.1", endpoint);
            Path hints = mibgraft.write(
                    "hints.yaml",
                    "module: SHOP-MIB\ntitle: \"Café: #1\"\ngraphs: {Sales: [tillSales]}\nmacros: {MAX: 1}\ntriggers: {Rich: {when: 'last(drawerCoins)>{$MAX}'}}");
            for (String system : List.of("zabbix", "snmp-exporter")) {
                assertThat(mibgraft.mibTool(
                                "template",
                                system,
                                "--hints",
                                hints,
                                "--out",
                                mibgraft.scratch,
                                Project.ROOT.resolve("bundles/templates/src/test/resources/SHOP-MIB.txt")))
                        .startsWith("Wrote");
            }
            Eventually.shows(() -> client.walk(Project.EXAMPLE), "Gauge32");
            try (Zabbix.Host host = zabbix.host(endpoint, zabbix.load(mibgraft.scratch.resolve("SHOP-MIB.yaml")))) {
                String till = "Café \"1\", ]\\ ";
                assertThat(host.collects(
                                till + " #1: tillSales",
                                till + ": drawerCoins",
                                till + "/ ipv4 / 192.0.2.1 / Ví: cardPayments"))
                        .containsAllEntriesOf(Map.of(
                                "shopSent",
                                "0",
                                "shopStock",
                                "5000000000",
                                "shopCold",
                                "-21.5",
                                "shopAge",
                                "2.5",
                                "shopLoad",
                                "0.75",
                                till + " #1: tillMessage",
                                "CA FE",
                                till + " #2: tillMessage",
                                "41 42"));
                assertThat(host.names("problem")).containsExactly("Café: #1: Rich (" + till + ")");
            }
            try (SnmpExporter exporter = SnmpExporter.current(mibgraft.scratch.resolve("SHOP-MIB.yml"))) {
                assertThat(exporter.scrape("shop_mib", endpoint))
                        .contains(
                                "shopCold -21.5",
                                "shopLoad 0.75",
                                "shopOpen{shopOpen=\"no\"} 1",
                                "cardPayments{cardBank=\"192.0.2.1\",cardBrand=\"Ví\",tillIndex=\"2\",tillName=\"Café \\\"1\\\", ]\\\\\"} 7");
            }
        }
    }

    @Test
    void linuxBySnmpGetsNearlyAllOfWhatItGetsFromSnmpd() {
        try (Snmpd snmpd = new Snmpd().start("includeAllDisks 10%");
                Distribution mibgraft = new Distribution()
                        .start("-f", "-C", "--rocommunity=public 127.0.0.1", "--includeAllDisks=10%", endpoint)) {
            Eventually.shows(() -> client.walk("1.3.6.1.4.1.2021.10.1.2"), "Load-1");
            try (Zabbix.Host theirs = zabbix.host(snmpd.endpoint, "Linux by SNMP");
                    Zabbix.Host ours = zabbix.host(endpoint, "Linux by SNMP")) {
                ours.eventually(() -> {
                    Set<String> expected = theirs.poll().keySet();
                    Set<String> found = ours.poll().keySet();
                    assertThat(theirs.get("item"))
                            .as("snmpd's items are all in")
                            .hasSizeGreaterThan(45)
                            .filteredOn(item -> item.get("lastclock").asLong() == 0
                                    && item.get("type").asInt() == 20
                                    && item.get("state").asInt() == 0)
                            .isEmpty();
                    System.out.println("Linux by SNMP: " + found.size() + " values, and from snmpd " + expected.size());
                    assertThat(expected.stream().filter(name -> !found.contains(name)))
                            .hasSizeLessThanOrEqualTo(expected.size() / 20);
                });
            }
            assertThat(mibgraft.output()).doesNotContain("ERROR");
        }
    }

    private static List<String> idsIn(JsonNode template) {
        return Stream.of("templateid", "itemid", "triggerid", "graphid", "dashboardid")
                .flatMap(id -> template.findValuesAsText(id).stream())
                .toList();
    }
}
