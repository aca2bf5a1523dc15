package io.mibgraft.itests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Peers;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The launcher's objects for the host, without root, beside those of a real snmpd. */
class HostIT {
    private static final String MIB_2 = "1.3.6.1.2.1.";
    private static final String UCD = "1.3.6.1.4.1.2021.";
    private static final List<String> DIRECTIVES = List.of(
            "disk /absent",
            "disk / 2000000000",
            "includeAllDisks 10%",
            "load 9000 8000.5",
            "swap 123",
            "proc absent 4 2",
            "proc sleep 0 1");
    private static final List<String> BRANCHES = Stream.concat(
                    Stream.of("2", "4.20", "10.7.2", "25.1", "25.2", "25.3.2", "25.3.3", "25.4", "25.5", "31.1.1")
                            .map(MIB_2::concat),
                    Stream.of("2", "4", "9", "10", "11", "13.15").map(UCD::concat))
            .toList();

    private static final String ENDPOINT = "127.0.0.1:" + Processes.freePort();
    private static final Client CLIENT = Client.v2c(ENDPOINT, "public");
    private static final Distribution MIBGRAFT = new Distribution().unprivileged();
    private static final Path SOCKET = MIBGRAFT.home.resolve("agentx");
    private static final Snmpd SNMPD = new Snmpd();
    private static Process sleeper;

    @BeforeAll
    static void start() throws IOException {
        sleeper = new ProcessBuilder("sleep", "600", "1").start();
        SNMPD.start(DIRECTIVES.toArray(String[]::new));
        Path file = MIBGRAFT.write("host.conf", String.join("\n", DIRECTIVES));
        MIBGRAFT.start(
                "-fC", "-c", file.toString(), "--rocommunity=public 127.0.0.1", "-x", SOCKET.toString(), ENDPOINT);
        Eventually.shows(MIBGRAFT::output, "Listening for subagents");
        Eventually.shows(() -> CLIENT.get(UCD + "11.11.0"), "INTEGER");
    }

    @AfterAll
    static void stop() {
        sleeper.destroy();
        MIBGRAFT.close();
        SNMPD.close();
    }

    private static Map<String, String> valuesOf(Client agent) {
        Map<String, String> values = new TreeMap<>();
        for (String branch : BRANCHES) {
            for (String line : agent.with("-Ot").walk(branch)) {
                String[] indexAndValue = line.split(" = ", 2);
                if (indexAndValue.length == 2 && indexAndValue[0].matches("[\\d.]+")) {
                    values.put(branch + "." + indexAndValue[0], indexAndValue[1]);
                }
            }
        }
        values.keySet().removeIf(name -> is(name, "25.[45].*") && !name.endsWith("." + sleeper.pid()));
        return values;
    }

    /** Tells whether a name under mib-2, or under UCD with a {@code u} before it, fits a pattern. */
    private static boolean is(String name, String pattern) {
        return name.replace(MIB_2, "").replace(UCD, "u").matches(pattern.replaceAll("\\.(?!\\*)", "\\\\."));
    }

    private static double numberIn(String value) {
        return Double.parseDouble(value.replaceAll(".*: |\"", ""));
    }

    @Test
    void everyValueAgreesWithSnmpds() {
        assertThat(CLIENT.get(MIB_2 + "1.1.0")).isEqualTo(SNMPD.client.get(MIB_2 + "1.1.0"));
        Eventually.holds(() -> {
            Map<String, String> ours = valuesOf(CLIENT);
            Map<String, String> theirs = valuesOf(SNMPD.client);
            // snmpd has no averages in its first minute, and passes over a root that is an overlay.
            ours.keySet()
                    .removeIf(name -> !theirs.containsKey(name)
                            && is(name, "25.3.3.1.2.*|u11.([3-9]|1[01]).0|25.2.3.*|u9.*|10.7.*"));
            assertThat(ours).hasSizeGreaterThan(200);
            assertThat(ours.keySet().stream()
                            .filter(name -> !agree(name, ours.get(name), theirs.get(name)))
                            .map(name -> name + ": " + ours.get(name) + ", snmpd " + theirs.get(name)))
                    .isEmpty();
            assertThat(theirs.keySet().stream().filter(name -> !ours.containsKey(name) && !isLeftOut(name)))
                    .isEmpty();
        });
    }

    /** What the manual says that we do not serve. */
    private static boolean isLeftOut(String name) {
        return is(
                name,
                "2.2.1.(9|15|18|21).*|31.1.1.1.([3459]|1[239]).*|10.7.2.1.(?!1.|3.|19.).*|25.1.3.0|25.3.2.1.\\d.(?!19\\d{4}).*|u2.1.10[23].*|u11.55.0");
    }

    private static boolean agree(String name, String ours, String theirs) {
        if (ours.equals(theirs)) {
            return true;
        } else if (theirs == null) {
            return false;
        } else if (is(name, "25.1.2.0|25.1.4.0|2.2.1.2.*|31.1.1.1.18.*")) {
            return true; // the time, a masked or cut text, a PCI card's name, and an alias that snmpd 5.9.3 does not
            // read
        } else if (!ours.replaceFirst("[\\d.\"]+$", "").equals(theirs.replaceFirst("[\\d.\"]+$", ""))) {
            return is(name, "u(4|9.1).101.*") && ours.replaceAll("\\d", "").equals(theirs.replaceAll("\\d", ""));
        }
        boolean averaged = is(name, "25.3.3.1.2.*|u11.([3-9]|1[01]).0|u13.15.1.1.(9|10|11).*");
        boolean moving = ours.startsWith("Counter")
                || is(name, "25.1.[16].0|25.2.3.1.[56].*|u4.(4|6|11|1[345]).0|u9.1.([789]|10|1[3-6]).*|u10.1.[356].*");
        // Both agents keep values for some seconds, in which the tests themselves keep the machine busy.
        return averaged
                || (moving
                        && Math.abs(numberIn(ours) - numberIn(theirs))
                                <= 0.2 * numberIn(theirs) + (is(name, "u10.1.[36].*|u9.1.(9|10).\\d+") ? 1 : 100));
    }

    @Test
    void itLoadsNoNativeCodeButTheJdks() throws IOException {
        valuesOf(CLIENT);
        Path process = Path.of("/proc/" + MIBGRAFT.process().pid());
        assertThat(Processes.read(process.resolve("status"))).doesNotContainPattern("Uid:\\s+0\\s");
        String jdk = Path.of(System.getProperty("java.home")).toRealPath().toString();
        assertThat(Processes.read(process.resolve("maps"))
                        .lines()
                        .filter(line -> line.matches("\\S+ r.xp .* /.*"))
                        .map(line -> line.substring(line.indexOf('/'))))
                .isNotEmpty()
                .allMatch(file -> file.startsWith(jdk) || file.matches("(/usr)?/lib.*"))
                .noneMatch(file -> file.matches(".*(jna|udev).*"));
    }

    @Test
    void aModuleInSeveralPartsHasOneTemplateAndItsExportSaysWhatItLacks() {
        assertThat(MIBGRAFT.script("mibgraft-ctl", "template", "zabbix", "UCD-SNMP-MIB"))
                .contains("memTotalReal", "laLoad", "dskPercent");
        assertThat(MIBGRAFT.script("mibgraft-ctl", "mib-export", "UCD-SNMP-MIB"))
                .contains("Other providers serve more of UCD-SNMP-MIB");
    }

    @Test
    void anEditAppliesAndAFaultyOneDoesNot() {
        MIBGRAFT.append("etc/io.mibgraft.master.cfg", "proc.1 = other 7");
        Eventually.shows(() -> CLIENT.get(UCD + "2.1.2.1"), "other");
        MIBGRAFT.append("etc/io.mibgraft.master.cfg", "disk.1 = / 10G");
        Eventually.shows(MIBGRAFT::output, "key disk.1: disk: expected a number from 0 to 2147483647, found 10G");
        assertThat(MIBGRAFT.output()).doesNotContain("has no effect", "not implemented");
        MIBGRAFT.write("etc/io.mibgraft.master.cfg", "agentAddress =\n");
        Eventually.shows(() -> CLIENT.get(UCD + "2.1.2.1"), "absent");
    }

    @Test
    void snmpdAsASubagentHasItsTablesToItselfUntilItLeaves() {
        try (Peers peers = new Peers()) {
            peers.snmpd(SOCKET);
            Eventually.holds(() -> {
                assertThat(CLIENT.get(MIB_2 + "2.2.1.21.1", UCD + "11.55.0", UCD + "4.12.0"))
                        .isEqualTo("Gauge32: 0\nCounter32: 0\nINTEGER: 16000");
                assertThat(CLIENT.walk(UCD + "2")).isEmpty();
                assertThat(ownRegions()).isZero();
            });
        }
        Eventually.holds(() -> assertThat(ownRegions()).isEqualTo(BRANCHES.size()));
        assertThat(CLIENT.get(UCD + "4.12.0")).isEqualTo("INTEGER: 123");
    }

    /** Counts the regions in AGENTX-MIB that have the priority of the host's objects. */
    private static long ownRegions() {
        return CLIENT.walk(MIB_2 + "74.1.4.2.1.6").stream()
                .filter(line -> line.endsWith(": 251"))
                .count();
    }

    @Test
    void aRecordingOfOneColumnTakesAllOfTheInterfacesAndNothingElse() throws IOException {
        Path recording = MIBGRAFT.write("deploy/switch.snmprec", MIB_2 + "2.2.1.2.77|4|port\n");
        Eventually.holds(() -> {
            assertThat(CLIENT.walk(MIB_2 + "2")).containsExactly("2.1.2.77 = STRING: \"port\"");
            assertThat(CLIENT.walk(MIB_2 + "31")).isEmpty();
        });
        assertThat(CLIENT.get(MIB_2 + "25.2.3.1.3.1")).contains("Physical memory");
        Files.delete(recording);
        Eventually.shows(() -> CLIENT.get(MIB_2 + "31.1.1.1.1.1"), "lo");
    }
}
