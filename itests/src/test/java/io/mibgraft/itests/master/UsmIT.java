package io.mibgraft.itests.master;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Notification;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.Relay;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SNMPv3 with Net-SNMP's clients. */
class UsmIT extends WithMaster {
    private static final String SYS_NAME = "1.3.6.1.2.1.1.5.0";
    private static final String BOOTS = "1.3.6.1.6.3.10.2.1.2.0";
    private static final String ALICE = "createUser alice SHA-256 \"an auth phrase\" AES 'a priv phrase'";

    /** usmStatsNotInTimeWindows.0, as a report carries it. */
    private static final String NOT_IN_TIME_WINDOW = "2b060106030f01010200";

    private static Client user(String endpoint, String name) {
        return new Client(
                endpoint,
                List.of(
                        "-v3",
                        "-On",
                        "-t",
                        "3",
                        "-r",
                        "0",
                        "-LE",
                        "4",
                        "-u",
                        name,
                        "-l",
                        "authPriv",
                        "-a",
                        "SHA-256",
                        "-A",
                        "an auth phrase",
                        "-x",
                        "AES",
                        "-X",
                        "a priv phrase"));
    }

    private Client user(String name) {
        return user(master.endpoint, name);
    }

    @Test
    void everyPairingWorksAndOnlyTheWeakOnesDrawAWarning() throws IOException {
        List<String> lines = new ArrayList<>(List.of("sysName here", "createUser open", "rouser open noauth"));
        List<Client> clients = new ArrayList<>(List.of(user("open").with("-l", "noAuthNoPriv")));
        for (String auth : List.of("MD5", "SHA", "SHA-224", "SHA-256", "SHA-384", "SHA-512")) {
            for (String priv : List.of("DES", "AES", "AES-192", "AES-256", "AES-192-C", "AES-256-C")) {
                lines.addAll(List.of(
                        "createUser %s%s %1$s \"an auth phrase\" %2$s \"a priv phrase\"".formatted(auth, priv),
                        "rouser " + auth + priv));
                clients.add(user(auth + priv).with("-a", auth, "-x", priv));
            }
            clients.add(user(auth + "AES").with("-a", auth, "-l", "authNoPriv"));
        }
        master.configure(lines.toArray(String[]::new));
        assertThat(clients).allSatisfy(each -> assertThat(each.get(SYS_NAME)).isEqualTo("STRING: \"here\""));
        assertThat(local.log().lines().filter(line -> line.contains("MD5 and DES are broken")))
                .hasSize(11);
        assertThat(local.log()).doesNotContain("phrase", "is refused");
    }

    @Test
    void aLocalizedKeyIsTheOneOfRfc3414() throws IOException {
        master.configure(
                "sysName here",
                "exactEngineID 0x000000000000000000000002",
                "rouser k priv",
                "rouser m priv",
                "createUser k SHA -l 0x6695febc9288e36282235fc7151f128497b38f3f AES -l 0x6695febc9288e36282235fc7151f1284",
                "createUser m SHA -m 0x9fb5cc0381497b3793528939ff788d5d79145211 AES");
        assertThat(List.of("k", "m"))
                .allSatisfy(name -> assertThat(user(name)
                                .with("-a", "SHA", "-A", "maplesyrup", "-X", "maplesyrup")
                                .get(SYS_NAME))
                        .contains("here"));
    }

    @Test
    void aWrongKeyUserLevelOrContextIsRefusedAndCounted() throws IOException {
        master.configure(
                ALICE, "rwuser alice priv .1 \"\"", "createUser plain SHA-256 \"an auth phrase\"", "rouser plain");
        assertThat(user("alice").with("-A", "another phrase").get(SYS_NAME)).contains("Authentication failure");
        assertThat(user("mallory").get(SYS_NAME)).contains("Unknown user name");
        assertThat(user("plain").get(SYS_NAME)).contains("Unsupported security level");
        assertThat(user("alice").with("-X", "another phrase", "-t", "0.5").get(SYS_NAME))
                .doesNotContain("STRING");
        assertThat(List.of(
                        user("alice").with("-l", "authNoPriv"),
                        user("alice").with("-l", "noAuthNoPriv"),
                        user("alice").with("-n", "blue")))
                .allSatisfy(each -> assertThat(each.get(SYS_NAME)).contains("authorizationError"));
        assertThat(user("plain").with("-l", "authNoPriv").set("1.3.6.1.2.1.1.4.0", "s", "x"))
                .contains("noAccess");
        assertThat(client.walk("1.3.6.1.6.3.15.1.1"))
                .contains("1.0 = Counter32: 1", "3.0 = Counter32: 1", "5.0 = Counter32: 1");
        assertThat(local.log())
                .containsPattern("A request from /127.0.0.1:\\d+ is refused: its user has another authentication key")
                .contains("its user is unknown", "its user has no key for that level")
                .doesNotContain("mallory");
    }

    @Test
    void neitherGetNextNorGetBulkEscapesAView() throws IOException {
        master.configure(
                ALICE,
                "rouser alice priv -V part",
                "view part included ." + oid("1"),
                "view part excluded ." + oid("1.2"));
        serve(text(1, "shown")
                .scalar(2, "hidden", Syntax.INTEGER32, () -> 666)
                .scalar(3, "last", Syntax.INTEGER32, () -> 3));
        assertThat(user("alice").walk("1")).hasSize(2);
        assertThat(user("alice").next(oid("1.1.0"), oid("1.2"), "1").lines())
                .noneMatch(line -> line.contains("666"))
                .allMatch(line -> line.startsWith("." + oid("1")));
        assertThat(user("alice").with("-Cn1", "-Cr9").run("snmpbulkget", oid("1.2"), oid("1.1")))
                .doesNotContain("666", ".1.3.6.1.6");
    }

    @Test
    void aBulkReplyFitsTheManagersMessageSize() throws IOException {
        master.configure(ALICE, "rouser alice priv");
        List<Integer> rows = IntStream.rangeClosed(1, 200).boxed().toList();
        serve(module(1)
                .table(
                        1,
                        "table",
                        () -> rows,
                        table -> table.index(1, "id", Syntax.INTEGER32, id -> id)
                                .column(2, "text", Syntax.utf8String(0, 999), id -> "x".repeat(900))));
        assertThat(user("alice").with("-Cr200").run("snmpbulkwalk", oid("1")).lines())
                .hasSize(200);
    }

    @Test
    void aMessageFromAnEarlierBootOrOutsideTheTimeWindowIsRefused() throws IOException {
        Path state = master.folder.resolve("engine");
        master.set("stateFile", state).configure(ALICE, "rwuser alice");
        byte[] recorded;
        try (Relay relay = new Relay(Endpoint.parse(master.endpoint, 0).port(), () -> 1)) {
            user("127.0.0.1:" + relay.port(), "alice")
                    .with("-l", "authNoPriv")
                    .set("1.3.6.1.2.1.1.4.0", "s", "replayed");
            recorded = relay.fromClient.get(relay.fromClient.size() - 1);
        }
        assertThat(client.get("1.3.6.1.2.1.1.4.0")).contains("replayed");
        client.set("1.3.6.1.2.1.1.4.0", "s", "later");
        try (LocalMaster restarted = new LocalMaster().set("stateFile", state).configure(ALICE, "rwuser alice")) {
            assertThat(Relay.exchange(Endpoint.parse(restarted.endpoint, 0).port(), recorded, 30))
                    .contains(NOT_IN_TIME_WINDOW);
            assertThat(restarted.client.get("1.3.6.1.2.1.1.4.0", BOOTS)).isEqualTo("STRING: \"later\"\nINTEGER: 2");
            String engine = "0x"
                    + restarted.client.with("-Ox").get("1.3.6.1.6.3.10.2.1.1.0").replaceAll("Hex-STRING:|\\s", "");
            user(restarted.endpoint, "alice")
                    .with("-e", engine, "-Z", "2,400", "-t", "0.5")
                    .get(SYS_NAME);
            assertThat(restarted.client.get("1.3.6.1.6.3.15.1.1.2.0")).matches("Counter32: [2-9]");
        }
    }

    @Test
    void usersAreAddedChangedAndRemovedWhileRunning() throws IOException {
        master.configure("rouser alice");
        assertThat(user("alice").get(BOOTS)).contains("Unknown user name");
        master.configure("rouser alice", ALICE);
        assertThat(user("alice").get(BOOTS)).isEqualTo("INTEGER: 1");
        master.configure("rouser alice", ALICE.replace("an auth", "a newer"));
        assertThat(user("alice").get(BOOTS)).contains("Authentication failure");
        master.configure("rouser alice");
        assertThat(user("alice").with("-A", "a newer phrase").get(BOOTS)).contains("Unknown user name");
    }

    @ParameterizedTest
    @CsvSource({
        "createUser u AES hunter2hunter2, privacy needs authentication",
        "createUser u SHA hunter2, at least 8 characters",
        "createUser u hunter2hunter2 SHA, expected the protocol",
        "createUser u SHA -l 0xabcd, has 20 bytes",
        "createUser abcdefghijklmnopqrstuvwxyz0123456 SHA hunter2hunter2, 1 to 32 bytes",
        "trapsess -u u -X hunter2hunter2 localhost, privacy needs authentication"
    })
    void aFaultyUserIsRefusedWithTheReasonAndWithoutItsSecret(String line, String reason) throws IOException {
        master.configure(line);
        assertThat(local.log()).contains("snmpd.conf:6: ", reason).doesNotContain("hunter2");
    }

    @Test
    void aDamagedStateFileShutsVersion3AndIsLeftAlone() throws IOException {
        Path state = master.folder.resolve("engine");
        new EngineIdentity().boot(state, 0);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state)))
                .isEqualTo("rw-------");
        String damaged = Files.readString(state).replace("boots 1", "boots 0");
        master.set("stateFile", Files.writeString(state, damaged)).configure(ALICE, "rouser alice");
        assertThat(local.log()).contains("SNMPv3 is shut: " + state + " is damaged");
        assertThat(user("alice").with("-t", "0.3").get(SYS_NAME)).contains("Timeout");
        assertThat(client.get(SYS_NAME)).contains("STRING");
        assertThat(state).hasContent(damaged);
    }

    @Test
    void version3TrapsAndInformsArriveAndTheNotifyViewDecides() throws IOException {
        String secrets = " -l authPriv -a SHA-256 -A \"an auth phrase\" -x AES -X \"a priv phrase\" ";
        try (Snmptrapd traps = new Snmptrapd(
                ALICE.replace("alice", "-e 0x80001f880474657374 alice").replace('\'', '"'),
                ALICE.replace("alice", "bob").replace('\'', '"'))) {
            master.configure(
                    "engineID test",
                    ALICE,
                    "trapsess -v 3 -u alice -l authPriv " + traps.endpoint,
                    "trapsess -Ci -v3 -u bob" + secrets + traps.endpoint,
                    "group g usm alice",
                    "view some included ." + oid("0.1"),
                    "access g \"\" usm priv exact none none some");
            serve(text(1, "up"));
            local.subagent.notifier().send(Notification.of(EXAMPLE.append(0, 2)));
            local.subagent.notifier().send(Notification.of(EXAMPLE.append(0, 1)).inContext("blue"));
            local.subagent.notifier().send(Notification.of(EXAMPLE.append(0, 1)));
            Eventually.holds(() -> assertThat(traps.received())
                    .containsPattern("TRAP2, SNMP v3, user alice.*" + oid("0.1"))
                    .containsPattern("INFORM, SNMP v3, user bob.*" + oid("0.2"))
                    .containsPattern("user bob, context blue"));
            assertThat(traps.received()).containsOnlyOnce("user alice");
            assertThat(local.log()).contains("is withheld").doesNotContain("is lost");
        }
    }
}
