package io.mibgraft.itests.master;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Relay;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SNMPv3 requests that share their IDs, and those that SNMP4J alone would refuse. */
class RetriesIT extends WithMaster {
    private final AtomicInteger commits = new AtomicInteger();
    private final CountDownLatch release = new CountDownLatch(1);
    private final CountDownLatch asked = new CountDownLatch(1);

    @BeforeEach
    void start() throws IOException {
        master.configure(
                "createUser ann SHA authphrase",
                "createUser bob",
                "createUser eve",
                "rwuser ann",
                "rwuser bob noauth",
                "rwuser eve noauth");
        serve(LocalSubagent.module(1)
                .scalar(1, "slowSetter", Syntax.DISPLAY_STRING, () -> "", text -> {
                    commits.incrementAndGet();
                    pause();
                })
                .scalar(2, "slowGetter", Syntax.INTEGER32, this::pause));
    }

    private int pause() {
        asked.countDown();
        return Processes.unchecked(() -> release.await(30, TimeUnit.SECONDS)) ? 1 : 0;
    }

    private static Client v3(String agent, String... options) {
        return Client.v2c(agent, "none").with("-v3").with(options);
    }

    private static Client ann(String agent) {
        return v3(agent, "-u", "ann", "-l", "authNoPriv", "-a", "SHA", "-A", "authphrase");
    }

    private int port() {
        return Integer.parseInt(master.endpoint.replaceFirst(".*:", ""));
    }

    @Test
    void aSetThatIsRetriedIsCommittedOnceAndAnswered() throws IOException {
        try (Relay relay = new Relay(port(), () -> 1)) {
            CompletableFuture<String> set = CompletableFuture.supplyAsync(() -> ann("127.0.0.1:" + relay.port())
                    .with("-t", "0.3", "-r", "50")
                    .set(oid("1.1.0"), "s", "once"));
            Eventually.until(() -> relay.fromClient.size() >= 4);
            release.countDown();
            assertThat(set.join()).endsWith("\"once\"");
            assertThat(commits).hasValue(1);
        }
    }

    @Test
    void aRetryThatCrossesTheAnswerIsNotCommittedEither() throws IOException {
        AtomicInteger datagrams = new AtomicInteger();
        CompletableFuture.delayedExecutor(700, TimeUnit.MILLISECONDS).execute(release::countDown);
        try (Relay relay = new Relay(port(), () -> datagrams.incrementAndGet() == 4 ? 0 : 1)) {
            assertThat(ann("127.0.0.1:" + relay.port())
                            .with("-t", "1.5", "-r", "9")
                            .set(oid("1.1.0"), "s", "once"))
                    .endsWith("\"once\"");
            assertThat(commits).hasValue(1);
        }
    }

    @Test
    void twoManagersWithTheSameIdsEachGetTheirOwnAnswer() throws Exception {
        try (Relay relay = new Relay(port(), () -> 1)) {
            CompletableFuture<String> bob = CompletableFuture.supplyAsync(
                    () -> v3("127.0.0.1:" + relay.port(), "-u", "bob", "-l", "noAuthNoPriv")
                            .get(oid("1.2.0")));
            asked.await();
            byte[] same = new String(relay.fromClient.get(1), ISO_8859_1)
                    .replace("bob", "eve")
                    .getBytes(ISO_8859_1);
            long before = requests();
            CompletableFuture<String> eve = new CompletableFuture<>();
            new Thread(() -> eve.complete(Processes.unchecked(() -> Relay.exchange(port(), same, 30)))).start();
            Eventually.until(() -> requests() > before);
            release.countDown();
            assertThat(bob.join()).isEqualTo("INTEGER: 1");
            assertThat(eve.join())
                    .contains(HexFormat.of().formatHex("eve".getBytes(UTF_8)))
                    .endsWith("020101");
        }
    }

    /** Reads snmpInGetRequests without raising it. */
    private long requests() {
        return Long.parseLong(client.next("1.3.6.1.2.1.11.15").replaceFirst(".* ", ""));
    }

    @Test
    void aGoodRequestRaisesNoFailure() {
        assertThat(ann(master.endpoint).get("1.3.6.1.6.3.15.1.1.2.0")).isEqualTo("Counter32: 0");
    }

    @Test
    void anEmptyContextEngineIdStandsForThisEngine() throws IOException {
        String id = client.get("1.3.6.1.6.3.10.2.1.1.0").replaceAll("Hex-STRING:|\\s", "");
        String pdu = tlv("a0", "020101020100020100" + tlv("30", tlv("30", "06082b060102010107000500")));
        String message = tlv(
                "30",
                "020103" + tlv("30", "020101020205dc040104020103")
                        + tlv("04", tlv("30", tlv("04", id) + "020100020100" + "0403626f62" + "04000400"))
                        + tlv("30", "04000400" + pdu));
        assertThat(Relay.exchange(port(), HexFormat.of().parseHex(message), 30))
                .contains("04000400a2")
                .endsWith("020148");
    }

    private static String tlv(String tag, String value) {
        return "%s%02x%s".formatted(tag, value.length() / 2, value);
    }

    @Test
    void aSetWhoseAnswerWouldBeTooBigChangesNothing() {
        release.countDown();
        String text = "x".repeat(250);
        assertThat(client.set(oid("1.1.0"), "s", text, "1.3.6.1.2.1.1.4.0", "s", text))
                .endsWith("x\"");
        Processes.unchecked(() -> master.configure("[snmp] sendMessageMaxSize 500"));
        assertThat(client.set(oid("1.1.0"), "s", text, "1.3.6.1.2.1.1.4.0", "s", text))
                .contains("tooBig");
        assertThat(commits).hasValue(1);
    }
}
