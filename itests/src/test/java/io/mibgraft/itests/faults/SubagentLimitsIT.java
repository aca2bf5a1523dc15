package io.mibgraft.itests.faults;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.TcpMaster;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The limits of the subagent in a 256 MB heap, against a master that the test plays. After each abuse it serves again. */
class SubagentLimitsIT {
    private static final Distribution MIBGRAFT = new Distribution();
    private static final TcpMaster MASTER = new TcpMaster();
    private static final Oid HANGING = EXAMPLE.append(51, 1, 0);
    private static final Oid LARGE = EXAMPLE.append(52, 1, 0);

    @BeforeAll
    static void start() throws IOException {
        MIBGRAFT.write(
                "etc/io.mibgraft.subagent.cfg", "providerTimeout = 120000\nrequestTimeout = 120000\npingInterval = 0");
        MIBGRAFT.with("JAVA_OPTS", "-Xmx256m").start("--console", "-X", "-x", MASTER.address(), "-I", "none");
        MASTER.accept();
        Bundles.write(MIBGRAFT.scratch.resolve("awkward.jar"), Awkward.class, Map.of());
        MIBGRAFT.type(
                "bundle:install -s " + MIBGRAFT.scratch.resolve("awkward.jar").toUri());
        grantRegions();
    }

    private static void grantRegions() throws IOException {
        for (int provider = 0; provider < 2; provider++) {
            assertThat(MASTER.answerNext(Body.Response.OK)).isInstanceOf(Body.Register.class);
        }
    }

    private static void reconnect() throws IOException {
        MASTER.hangUp();
        MASTER.accept();
        grantRegions();
    }

    private static Pdu get(Oid name, int times) {
        return MASTER.pdu(1, new Body.Get(Value.OctetString.EMPTY, Collections.nCopies(times, name)));
    }

    /** Sends requests and then a sound one, and returns the answers that came before its own.  */
    private static List<Body.Response> refusalsOf(int count, Supplier<Pdu> request) throws IOException {
        for (int i = 0; i < count; i++) {
            MASTER.send(request.get());
        }
        Pdu sound = get(LARGE, 1);
        MASTER.send(sound);
        List<Body.Response> earlier = new ArrayList<>();
        Pdu answer = MASTER.read();
        for (; !answer.header().equals(sound.header()); answer = MASTER.read()) {
            earlier.add((Body.Response) answer.body());
        }
        assertThat(((Body.Response) answer.body()).varBinds()).hasSize(1);
        return earlier;
    }

    @AfterEach
    void itStillServes() throws IOException {
        assertThat(refusalsOf(0, null)).isEmpty();
        assertThat(MIBGRAFT.output()).doesNotContain("OutOfMemory", "ERROR");
        assertThat(MIBGRAFT.output().lines().filter(line -> line.contains("WARN")))
                .hasSizeLessThan(20);
    }

    @AfterAll
    static void stop() throws IOException {
        MIBGRAFT.close();
        MASTER.close();
    }

    @Test
    void requestsForAHungProviderAreRefusedAtOnceAndLargeOnesSooner() throws IOException {
        // One is with the provider. Four, each of the weight of 250, may wait; and after them 24 small ones.
        assertThat(refusalsOf(80, () -> get(HANGING, 30_000))).hasSize(75);
        assertThat(refusalsOf(100, () -> get(HANGING, 1)))
                .hasSize(76)
                .allMatch(refusal -> refusal.errorName().equals("genErr"));
        Eventually.shows(MIBGRAFT::output, "too many requests wait for it; see maxRequests");
    }

    @Test
    void aHugeLengthAndForeignBytesCostTheConnection() throws IOException {
        byte[] huge = ByteBuffer.wrap(new Codec().encode(get(LARGE, 0)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(16, Integer.MIN_VALUE)
                .array();
        for (var abuse : Map.of(
                        "is over the limit of 1048576; see maxPduSize",
                        huge,
                        "expected AgentX version 1",
                        "HTTP/1.1 400".getBytes(UTF_8))
                .entrySet()) {
            MASTER.sendBytes(abuse.getValue());
            Eventually.shows(MIBGRAFT::output, abuse.getKey());
            reconnect();
        }
    }

    @Test
    void aMasterThatNeverReadsIsLeft() throws IOException {
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1_000_000; i++) {
                        MASTER.send(get(LARGE, 1));
                    }
                })
                .isInstanceOf(IOException.class);
        Eventually.shows(MIBGRAFT::output, "see maxWriteQueue");
        reconnect();
    }

    @Test
    void largeNotificationsThatTheMasterDoesNotTakeAreDroppedAndCounted() throws IOException {
        MASTER.send(get(EXAMPLE.append(52, 2, 0), 1));
        Pdu unanswered = MASTER.read();
        assertThat(unanswered.body()).isInstanceOf(Body.Notify.class);
        assertThat(((Body.Response) MASTER.read().body()).varBinds().get(0).value())
                .isEqualTo(new Value.Gauge32(6000 - 170));
        Eventually.holds(() -> assertThat(MIBGRAFT.output()).containsOnlyOnce("see maxNotifications"));
        MASTER.send(new Pdu(unanswered.header(), Body.Response.OK));
        for (int kept = 1; kept < 170; kept++) {
            assertThat(MASTER.answerNext(Body.Response.OK)).isInstanceOf(Body.Notify.class);
        }
    }

    @Test
    void sessionsThatEndAtOnceAreNotLoggedOneByOne() throws IOException {
        reconnect();
        int seen = MIBGRAFT.output().length();
        for (int i = 0; i < 3; i++) {
            reconnect();
        }
        assertThat(MIBGRAFT.output().substring(seen).lines().filter(line -> line.contains("AgentX master at")))
                .hasSizeLessThan(3);
    }
}
