package io.mibgraft.itests.master;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.access.Communities;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.Notification;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.master.internal.SecurityServices;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The master as managers see it. */
class SnmpSideIT extends WithMaster {
    private static final String SYS_NAME = "1.3.6.1.2.1.1.5.0";

    private static MibBuilder table(int rows, Function<Integer, String> text) {
        List<Integer> ids = IntStream.rangeClosed(1, rows).boxed().toList();
        return module(1)
                .maxAge(Duration.ofMinutes(1))
                .table(
                        1,
                        "table",
                        () -> ids,
                        table -> table.index(1, "id", Syntax.INTEGER32, id -> id)
                                .column(2, "text", Syntax.utf8String(0, 65_535), text)
                                .column(3, "big", Syntax.COUNTER64, id -> id)
                                .column(4, "small", Syntax.INTEGER32, id -> id));
    }

    @Test
    void answersOverUdpTcpIpv6AndAUnixSocket() throws IOException {
        int port = Processes.freePort();
        Path socket = master.folder.resolve("snmp");
        List<String> addresses = List.of(
                "udp:127.0.0.1:" + port,
                "tcp:127.0.0.1:" + port,
                "udp6:[::1]:" + port,
                "tcp6:[::1]:" + port,
                "unix:" + socket);
        master.configure(
                "agentAddress " + String.join(",", addresses),
                "sysName here",
                "rocommunity6 public ::1",
                "com2secunix local " + socket + " public",
                "group g v2c local",
                "view all included .1",
                "access g \"\" any noauth exact all none none");
        assertThat(addresses)
                .allSatisfy(address ->
                        assertThat(Client.v2c(address, "public").get(SYS_NAME)).isEqualTo("STRING: \"here\""));
    }

    @Test
    void aBulkReplyIsTrimmedToFitAndABulkWalkEqualsAPlainWalk() throws IOException {
        master.configure();
        serve(table(300, id -> "x".repeat(id * 7)));
        assertThat(client.with("-Cr1000").run("snmpbulkget", oid("1")).lines().count())
                .isBetween(100L, 140L);
        String plain = client.run("snmpwalk", oid("1"));
        assertThat(plain.lines().filter(line -> !line.contains("No more"))).hasSize(900);
        assertThat(List.of("-Cr1", "-Cr7", "-Cr1000"))
                .allSatisfy(size -> assertThat(client.with(size).run("snmpbulkwalk", oid("1")))
                        .isEqualTo(plain));
    }

    @Test
    void aGetThatCannotFitIsTooBig() throws IOException {
        master.configure();
        serve(table(2, id -> "x".repeat(40_000)));
        assertThat(client.get(oid("1.1.1.2.1"))).hasSize(40_010);
        assertThat(client.get(oid("1.1.1.2.1"), oid("1.1.1.2.2"))).contains("tooBig");
        assertThat(client.with("-Cr5").run("snmpbulkget", oid("1")).lines()).hasSize(1);
    }

    @Test
    void version1NeverSeesACounter64OrAnException() throws IOException {
        master.configure();
        serve(table(2, id -> "t").scalar(2, "limit", Syntax.integer(1, 2), () -> 1, value -> {}));
        Client old = client.with("-v1");
        assertThat(old.next(oid("1.1.1.2.2"))).startsWith("." + oid("1.1.1.4.1"));
        assertThat(old.get(SYS_NAME, oid("1.1.1.3.1"))).contains("noSuchName", "Failed object: ." + oid("1.1.1.3.1"));
        assertThat(old.get(oid("9.0"))).contains("noSuchName");
        assertThat(old.next("1.3.6.1.7")).contains("noSuchName");
        assertThat(old.set(oid("1.2.0"), "i", "3")).contains("badValue");
        assertThat(old.set(oid("1.1.1.4.1"), "i", "3")).contains("noSuchName");
    }

    @Test
    void aWalkPassesOverWhatTheViewHidesWithoutReadingIt() throws IOException {
        AtomicInteger hiddenReads = new AtomicInteger();
        master.configure(
                "rocommunity row 127.0.0.1 -V row",
                "view row included ." + oid("1.1.1.0.5000") + " ff:d0",
                "view row excluded ." + oid("1.1.1.2.5000"));
        serve(table(10_000, id -> "" + hiddenReads.incrementAndGet()));
        Client limited = master.as("row");
        assertThat(limited.walk("1"))
                .containsExactly(
                        oid("1.1.1.3.5000").substring(2) + " = Counter64: 5000",
                        oid("1.1.1.4.5000").substring(2) + " = INTEGER: 5000");
        assertThat(hiddenReads).hasValueLessThan(200);
        assertThat(limited.get(oid("1.1.1.4.1"))).contains("No Such Object");
        assertThat(limited.set(oid("1.1.1.4.5000"), "i", "1")).contains("noAccess");
    }

    @Test
    void withoutARuleOrASecurityServiceNobodyGetsIn() throws IOException {
        master.configure("authtrapenable 2");
        assertThat(master.as("guess").with("-t", "0.3").get(SYS_NAME)).contains("Timeout");
        assertThat(client.get("1.3.6.1.2.1.11.4.0")).isEqualTo("Counter32: 1");
        assertThat(local.log()).contains("no rule has its community").doesNotContain("guess");
        master.secureWith(new SecurityServices(List.of(new Communities()), Optional.empty()));
        assertThat(client.with("-t", "0.3").get(SYS_NAME)).contains("Timeout");
        master.secureWith(master.allSecurityServices());
        assertThat(client.get("1.3.6.1.2.1.11.5.0")).isEqualTo("Counter32: 1");
    }

    @Test
    void bytesThatAreNotSnmpAreCountedAndCostNothingElse() throws IOException {
        master.configure();
        try (DatagramSocket sender = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            byte[] junk = HexFormat.of().parseHex("30847fffffff0201");
            sender.send(new DatagramPacket(
                    junk, junk.length, Endpoint.parse(master.endpoint, 0).resolve()));
        }
        assertThat(client.get("1.3.6.1.2.1.11.6.0")).isEqualTo("Counter32: 1");
        assertThat(client.get("1.3.6.1.6.3.11.2.1.2.0")).isEqualTo("Counter32: 0");
    }

    @Test
    void aSystemTextIsWritableUnlessItIsConfigured() throws IOException {
        master.configure("sysName fixed");
        assertThat(client.set("1.3.6.1.2.1.1.6.0", "s", "roof", SYS_NAME, "s", "other"))
                .contains("notWritable", "Failed object: ." + SYS_NAME);
        client.set("1.3.6.1.2.1.1.4.0", "s", "ops");
        assertThat(client.get("1.3.6.1.2.1.1.4.0", "1.3.6.1.2.1.1.6.0")).isEqualTo("STRING: \"ops\"\n\"\"");
    }

    @Test
    void trapsAndInformsReachEverySink() throws IOException {
        try (Snmptrapd traps = new Snmptrapd()) {
            master.configure(
                    "trapcommunity one",
                    "trapsink " + traps.endpoint,
                    "trap2sink udp:" + traps.endpoint + " two",
                    "informsink " + traps.endpoint.replace(":", " three "),
                    "authtrapenable 1");
            Eventually.shows(traps::received, "TRAP, SNMP v1, community one | .1.3.6.1.4.1.8072.9999.9999 0 0");
            Eventually.shows(traps::received, "INFORM, SNMP v2c, community three");
            serve(text(1, "up"));
            local.subagent
                    .notifier()
                    .send(Notification.of(EXAMPLE.append(0, 9)).with(EXAMPLE.append(9, 0), Syntax.INTEGER32, 42));
            master.as("guess").with("-t", "0.1").get(SYS_NAME);
            Eventually.holds(() -> assertThat(traps.received())
                    .contains("community one | ." + EXAMPLE + " 6 .9 | ." + oid("9.0") + " = INTEGER: 42")
                    .containsPattern("community two.*OID: .1.3.6.1.6.3.1.1.5.1")
                    .containsPattern("community two.*INTEGER: 42")
                    .containsPattern("community three.*INTEGER: 42")
                    .containsPattern("community two.*OID: .1.3.6.1.6.3.1.1.5.5"));
            assertThat(local.log()).doesNotContain("is lost");
        }
    }

    @Test
    void aFaultyEditLeavesTheRunningConfigurationInForce() throws IOException {
        master.configure("sysName first", "dlmod a /a.so", "dlmod b /b.so", "proc sshd");
        assertThatThrownBy(() -> master.configure("sysName second", "view v exclude .1"))
                .hasMessageContaining("snmpd.conf:7: view: expected one of");
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(
                            () -> master.configure("sysName second", "agentAddress 127.0.0.1:" + taken.getLocalPort()))
                    .hasMessageContaining("in use");
        }
        assertThat(client.get(SYS_NAME)).contains("first");
        master.configure("sysName third", "dlmod a /a.so");
        assertThat(client.get(SYS_NAME)).contains("third");
        assertThat(local.log())
                .containsOnlyOnce("not implemented")
                .contains("snmpd.conf:7: dlmod is not implemented")
                .containsOnlyOnce("proc has no effect without Karaf's feature agentx-host");
    }
}
