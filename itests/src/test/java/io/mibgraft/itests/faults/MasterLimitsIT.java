package io.mibgraft.itests.faults;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.Notification;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.ScriptedSubagent;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.smi.VariableBinding;

/** The limits of the master in a 256 MB heap. After each abuse it still answers, and its log has not grown by much. */
@Slow
class MasterLimitsIT {
    private static final Distribution MIBGRAFT = new Distribution();
    private static final int SNMP = Processes.freePort();
    private static final int AGENTX = Processes.freePort();
    private static final int DEAD_SINK = Processes.freePort();
    private static final Client CLIENT =
            Client.v2c("127.0.0.1:" + SNMP, "public").with("-t", "2", "-r", "5");
    private static final String PROCESSORS = Project.JVM + ".6.4.0";
    private static final OctetString DEFAULT = OctetString.EMPTY;
    private static final byte[] PING =
            new Codec().encode(new Pdu(new Header(0, 0, 1, ByteOrder.BIG_ENDIAN), new Body.Ping(DEFAULT)));
    private static final byte[] VERSION_AND_COMMUNITY = HexFormat.of().parseHex("02010104067075626c6963");
    private static final AtomicInteger IDS = new AtomicInteger();

    private final List<AutoCloseable> peers = new ArrayList<>();
    private int logged;

    /** Each test has a master of its own, and so its own allowance of warnings. */
    private void configure(String... settings) {
        logged = MIBGRAFT.output().length();
        MIBGRAFT.type("bundle:stop io.mibgraft.master");
        MIBGRAFT.type("config:edit io.mibgraft.master; "
                + Stream.of(
                                "maxConnections",
                                "maxSessions",
                                "maxRegions",
                                "maxIndexes",
                                "maxCapabilities",
                                "maxWriteQueue",
                                "maxBuffers",
                                "maxVarBinds",
                                "maxRepetitions",
                                "maxRequests",
                                "maxNotifications",
                                "maxPduSize",
                                "openTimeout",
                                "idleTimeout")
                        .map(key -> "config:property-delete " + key + "; ")
                        .collect(Collectors.joining())
                + Arrays.stream(settings)
                        .map(setting -> "config:property-set " + setting + "; ")
                        .collect(Collectors.joining())
                + "config:update; bundle:start io.mibgraft.master");
        Eventually.shows(() -> CLIENT.with("-t", "0.2").get(PROCESSORS), "INTEGER");
    }

    @BeforeAll
    static void start() {
        MIBGRAFT.with("JAVA_OPTS", "-Xmx256m")
                .start(
                        "--console",
                        "-C",
                        "-x",
                        "tcp:127.0.0.1:" + AGENTX + ",udp:127.0.0.1:" + AGENTX,
                        "--rwcommunity=public 127.0.0.1",
                        "--agentXTimeout=60",
                        "--informsink=127.0.0.1:" + DEAD_SINK,
                        "--retries=0",
                        "udp:127.0.0.1:" + SNMP + ",tcp:127.0.0.1:" + SNMP);
        Eventually.shows(() -> MIBGRAFT.type("agentx:status"), "State|connected");
    }

    @AfterEach
    void othersAreStillServed() throws Exception {
        for (AutoCloseable peer : peers) {
            peer.close();
        }
        Eventually.shows(() -> CLIENT.get(PROCESSORS), "INTEGER");
        assertThat(log()).doesNotContain("OutOfMemory", "ERROR");
        assertThat(log().lines().filter(line -> line.matches(".*(WARN|INFO).*")))
                .hasSizeLessThan(150);
    }

    @AfterAll
    static void stop() {
        MIBGRAFT.close();
    }

    private String log() {
        return MIBGRAFT.output().substring(logged);
    }

    private Socket connect(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        peers.add(socket);
        return socket;
    }

    private ScriptedSubagent open() throws IOException {
        ScriptedSubagent subagent = new ScriptedSubagent(AGENTX, 0);
        peers.add(subagent);
        return subagent;
    }

    private static Body register(long... arcs) {
        return new Body.Register(DEFAULT, 0, 127, Region.subtree(EXAMPLE.append(arcs)));
    }

    private void assertCutOff(int port, byte[] bytes, String cause) throws IOException {
        try (Socket socket = connect(port)) {
            socket.getOutputStream().write(bytes);
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
        Eventually.shows(this::log, cause);
    }

    private static byte[] request(int type, int id, int varBinds, Oid name) throws IOException {
        return request(type, id, Collections.nCopies(varBinds, name));
    }

    private static byte[] request(int type, int id, List<Oid> names) throws IOException {
        org.snmp4j.PDU pdu = new org.snmp4j.PDU();
        pdu.setType(type);
        pdu.setRequestID(new org.snmp4j.smi.Integer32(id));
        names.forEach(name -> pdu.add(new VariableBinding(new org.snmp4j.smi.OID(name.toString()))));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BER.encodeSequence(bytes, BER.SEQUENCE, VERSION_AND_COMMUNITY.length + pdu.getBERLength());
        bytes.write(VERSION_AND_COMMUNITY);
        pdu.encodeBER(bytes);
        return bytes.toByteArray();
    }

    @Test
    void hugeLengthsAndForeignBytesCostOnlyTheirConnection() throws IOException {
        configure();
        for (int i = 0; i < 200; i++) {
            assertCutOff(
                    AGENTX,
                    ByteBuffer.wrap(PING.clone()).putInt(16, Integer.MIN_VALUE).array(),
                    "is over the limit of 131072; see maxPduSize");
            assertCutOff(AGENTX, "GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8), "expected AgentX version 1");
            assertCutOff(SNMP, HexFormat.of().parseHex("308480000000"), "a message of 2147483648 bytes is too large");
            try (Socket socket = connect(AGENTX)) {
                socket.getOutputStream()
                        .write(ByteBuffer.wrap(PING.clone())
                                .put(1, (byte) (20 + i))
                                .array());
                assertThat(socket.getInputStream().readNBytes(28))
                        .as("parseError")
                        .hasSize(28);
            }
        }
    }

    @Test
    void aFloodOfBadDatagramsIsCountedAndHardlyLogged() throws IOException {
        configure();
        Random random = new Random(161);
        byte[] good = request(org.snmp4j.PDU.GET, 1, 1, EXAMPLE);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int i = 0; i < 50_000; i++) {
                byte[] bad = good.clone();
                random.ints(3, 0, bad.length).forEach(at -> bad[at] = (byte) random.nextInt());
                socket.send(new DatagramPacket(bad, bad.length, InetAddress.getLoopbackAddress(), SNMP));
            }
        }
        assertThat(CLIENT.get("1.3.6.1.2.1.11.6.0")).matches("Counter32: \\d{2,}");
    }

    @ParameterizedTest
    @CsvSource({"maxWriteQueue, 131072, 67108864", "maxBuffers, 67108864, 1048576"})
    void aPeerThatNeverReadsIsCutOff(String limit, int queue, int buffers) throws IOException {
        configure("maxWriteQueue " + queue, "maxBuffers " + buffers);
        byte[] get = request(org.snmp4j.PDU.GET, 1, 100, Oid.MIB_2.append(1, 1, 0));
        assertThat(sendUntilCutOff(connect(AGENTX), PING, 100_000_000 / PING.length))
                .isTrue();
        assertThat(sendUntilCutOff(connect(SNMP), get, 100_000_000 / get.length))
                .isTrue();
        Eventually.holds(() -> assertThat(log())
                .containsPattern("A subagent .* see " + limit)
                .containsPattern("A manager .* see " + limit));
    }

    /** Tells whether the connection ended first. */
    private static boolean sendUntilCutOff(Socket socket, byte[] bytes, int times) {
        try {
            OutputStream out = new BufferedOutputStream(socket.getOutputStream());
            for (int i = 0; i < times; i++) {
                out.write(bytes);
            }
            out.flush();
            return false;
        } catch (IOException cutOff) {
            return true;
        }
    }

    @Test
    void halfOpenAndSlowConnectionsAreClosed() throws IOException {
        configure("openTimeout 1000", "idleTimeout 1500");
        assertCutOff(AGENTX, Arrays.copyOf(PING, 10), "no session was opened; see openTimeout");
        assertCutOff(SNMP, new byte[] {0x30}, "it has sent no message; see openTimeout");
        Socket idle = connect(SNMP);
        idle.getOutputStream().write(request(org.snmp4j.PDU.GET, 1, 1, EXAMPLE));
        assertThat(idle.getInputStream().readAllBytes())
                .as("the answer, and then the end")
                .isNotEmpty();
        Eventually.shows(this::log, "it has been silent; see idleTimeout");

        ScriptedSubagent silent = open();
        ScriptedSubagent trickling = open();
        Eventually.holds(() -> assertThat(Processes.read(Path.of("/proc/net/tcp")))
                .as("a keep-alive timer of under 2.56 s")
                .containsPattern("0100007F:%04X \\S+ 01 \\S+ 02:000000".formatted(AGENTX)));
        trickling.sendBytes(ByteBuffer.wrap(PING.clone()).putInt(16, 100_000).array());
        await().pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofSeconds(40))
                .untilAsserted(() -> assertThatThrownBy(() -> trickling.sendBytes(new byte[1]))
                        .isInstanceOf(IOException.class));
        Eventually.shows(this::log, "a PDU was not finished; see idleTimeout");
        assertThat(silent.ask(new Body.Ping(DEFAULT)).isOk()).isTrue();
    }

    @Test
    void whenAllConnectionsHoldTooMuchTheLargestHoldersGo() throws IOException {
        configure("openTimeout 600000");
        ScriptedSubagent modest = open();
        byte[] pdu = ByteBuffer.allocate(130_000).put(PING).putInt(16, 131_000).array();
        byte[] message = Arrays.copyOf(HexFormat.of().parseHex("3082ff00"), 65_000);
        for (int i = 0; i < 990; i++) {
            sendUntilCutOff(connect(AGENTX), pdu, 1);
            sendUntilCutOff(connect(SNMP), message, 1);
        }
        Eventually.shows(
                this::log, "all connections hold over 67108864 bytes, and this one most for longest; see maxBuffers");
        assertThat(modest.ask(new Body.Ping(DEFAULT)).isOk()).isTrue();
    }

    @Test
    void aLargePduThatIsUnderWayOutlastsSmallerOnesThatHaveStalled() throws IOException {
        configure("maxBuffers 4194304", "openTimeout 600000");
        byte[] message = Arrays.copyOf(HexFormat.of().parseHex("3082ff00"), 40_000);
        ScriptedSubagent honest = open();
        for (int i = 0; i < 150; i++) {
            sendUntilCutOff(connect(SNMP), message, 1);
            assertThat(CLIENT.get(PROCESSORS))
                    .as("an answer, by when the master has read that")
                    .startsWith("INTEGER");
        }
        Eventually.shows(this::log, "see maxBuffers");
        List<VarBind> large = Collections.nCopies(2, new VarBind(EXAMPLE, OctetString.of(new byte[55_000])));
        byte[] pdu = new Codec()
                .encode(new Pdu(
                        new Header(honest.session, 0, 1, ByteOrder.LITTLE_ENDIAN),
                        new Body.IndexDeallocate(DEFAULT, large)));
        honest.sendBytes(Arrays.copyOf(pdu, 100_000));
        for (int i = 0; i < 8; i++) {
            sendUntilCutOff(connect(SNMP), message, 1);
            assertThat(CLIENT.get(PROCESSORS)).startsWith("INTEGER");
        }
        honest.sendBytes(Arrays.copyOfRange(pdu, 100_000, pdu.length));
        assertThat(honest.read().body().varBinds()).isEqualTo(large);
    }

    @Test
    void theAnswersKeptForSubagentsOnUdpFitTheHeap() throws IOException {
        configure();
        List<VarBind> large = List.of(new VarBind(EXAMPLE, OctetString.of(new byte[60_000])));
        for (int peer = 0; peer < 400; peer++) {
            DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
            peers.add(socket);
            socket.setSoTimeout(30_000);
            int session =
                    exchange(socket, 0, 1, new Body.Open(0, Oid.NULL, DEFAULT)).getInt(4);
            for (int packet = 2; packet < 18; packet++) {
                assertThat(exchange(socket, session, packet, new Body.IndexDeallocate(DEFAULT, large))
                                .limit())
                        .as("the echo")
                        .isGreaterThan(60_000);
            }
        }
    }

    private static ByteBuffer exchange(DatagramSocket socket, int session, int packet, Body request)
            throws IOException {
        byte[] bytes = new Codec().encode(new Pdu(new Header(session, 0, packet, ByteOrder.BIG_ENDIAN), request));
        socket.send(new DatagramPacket(bytes, bytes.length, InetAddress.getLoopbackAddress(), AGENTX));
        DatagramPacket answer = new DatagramPacket(new byte[1 << 16], 1 << 16);
        socket.receive(answer);
        return ByteBuffer.wrap(answer.getData(), 0, answer.getLength());
    }

    @Test
    void eachCountHasItsRefusal() throws IOException {
        configure(
                "maxConnections 4",
                "maxSessions 2",
                "maxRegions 100",
                "maxIndexes 1",
                "maxCapabilities 2",
                "maxVarBinds 3",
                "maxRepetitions 2");
        ScriptedSubagent subagent = open();
        assertThat(open().opened.errorName()).isEqualTo("openFailed");
        connect(AGENTX);
        assertCutOff(AGENTX, new byte[0], "connections; see maxConnections");
        for (int i = 0; i < 4; i++) {
            connect(SNMP);
        }
        assertCutOff(SNMP, new byte[0], "too many connections; see maxConnections");
        assertThat(subagent.ask(new Body.Register(DEFAULT, 0, 127, Region.row(EXAMPLE, 1, 100, Oid.of(1))))
                        .errorName())
                .isEqualTo("requestDenied");
        Function<Value, Body> allocate = value -> new Body.IndexAllocate(
                DEFAULT, Body.IndexAllocate.Choice.SPECIFIC, List.of(new VarBind(EXAMPLE, value)));
        assertThat(subagent.ask(allocate.apply(OctetString.of(new byte[60_000])))
                        .errorName())
                .isEqualTo("indexWrongType");
        assertThat(subagent.ask(allocate.apply(new Value.Integer32(1))).isOk()).isTrue();
        assertThat(subagent.ask(allocate.apply(new Value.Integer32(2))).errorName())
                .isEqualTo("indexNoneAvailable");
        assertThat(subagent.ask(new Body.AddAgentCaps(DEFAULT, EXAMPLE, DEFAULT))
                        .errorName())
                .as("the master has two rows itself")
                .isEqualTo("processingError");
        assertThat(CLIENT.get(PROCESSORS, PROCESSORS, PROCESSORS, PROCESSORS)).contains("tooBig");
        assertThat(CLIENT.with("-Cr2000000000").run("snmpbulkget", Project.JVM).lines())
                .hasSize(2);
        Eventually.holds(() -> assertThat(log())
                .contains(
                        "see maxSessions",
                        "see maxRegions",
                        "see maxIndexes",
                        "see maxCapabilities",
                        "see maxVarBinds",
                        "see maxRepetitions"));
    }

    @Test
    void sizesAndQueuesFollowTheirSettings() throws IOException {
        configure("maxPduSize 1024", "maxVarBinds 5", "maxNotifications 3");
        byte[] large = ByteBuffer.allocate(2020).put(PING).putInt(16, 2000).array();
        assertCutOff(AGENTX, Arrays.copyOf(large, 20), "is over the limit of 1024; see maxPduSize");
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.send(new DatagramPacket(large, large.length, InetAddress.getLoopbackAddress(), AGENTX));
        }
        Eventually.holds(() -> assertThat(log()).containsPattern("A datagram from .* of 1024; see maxPduSize"));
        assertThat(CLIENT.with("-Cr50").run("snmpbulkget", Project.JVM).lines()).hasSize(5);
        ScriptedSubagent subagent = open();
        for (int i = 0; i < 100; i++) {
            assertThat(subagent.ask(new Body.Notify(
                                    DEFAULT, Notification.of(EXAMPLE).varBinds()))
                            .isOk())
                    .isTrue();
        }
        Eventually.holds(() -> assertThat(log()).contains("see maxVarBinds", "see maxNotifications"));
    }

    /** Sends the requests and then a sound one, and returns how many got an error before that had its answer. */
    private static int errorsOf(Socket manager, int count, int type, List<Oid> names) throws IOException {
        byte[] last = request(org.snmp4j.PDU.GET, -1, 1, Oid.MIB_2.append(1, 3, 0));
        CompletableFuture<Integer> errors = CompletableFuture.supplyAsync(() -> errorsBeforeTheLast(manager));
        for (int i = 0; i < count; i++) {
            manager.getOutputStream().write(request(type, IDS.incrementAndGet(), names));
        }
        manager.getOutputStream().write(last);
        return errors.join();
    }

    private static int errorsBeforeTheLast(Socket manager) {
        for (int errors = 0; ; errors++) {
            org.snmp4j.PDU answer = Processes.unchecked(() -> answerOn(manager));
            boolean last = answer.getRequestID().getValue() == -1;
            assertThat(answer.getErrorStatus()).isEqualTo(last ? org.snmp4j.PDU.noError : org.snmp4j.PDU.genErr);
            if (last) {
                return errors;
            }
        }
    }

    private static org.snmp4j.PDU answerOn(Socket manager) throws IOException {
        InputStream in = manager.getInputStream();
        byte size = in.readNBytes(2)[1];
        int length = size >= 0 ? size : new BigInteger(1, in.readNBytes(size & 0x7F)).intValue();
        in.skipNBytes(VERSION_AND_COMMUNITY.length);
        org.snmp4j.PDU answer = new org.snmp4j.PDU();
        answer.decodeBER(new BERInputStream(ByteBuffer.wrap(in.readNBytes(length - VERSION_AND_COMMUNITY.length))));
        return answer;
    }

    @ParameterizedTest
    @ValueSource(ints = {org.snmp4j.PDU.GET, org.snmp4j.PDU.GETNEXT, org.snmp4j.PDU.SET})
    void aSilentSubagentTakesHalfOfTheRoomThatIsLeftAndGivesItBackWhenItGoes(int type) throws IOException {
        configure("maxRequests 16");
        Socket manager = connect(SNMP);
        for (int round = 0; round < 2; round++) {
            List<ScriptedSubagent> silent = new ArrayList<>();
            for (int waiting = 8; waiting > 1; waiting /= 2) {
                silent.add(open());
                silent.get(silent.size() - 1).ask(register(waiting));
                assertThat(errorsOf(manager, 20, type, List.of(EXAMPLE.append(waiting, 1))))
                        .isEqualTo(20 - waiting);
            }
            assertThat(CLIENT.get(PROCESSORS)).startsWith("INTEGER");
            for (ScriptedSubagent each : silent) {
                each.close();
            }
            Eventually.holds(() -> assertThat(MIBGRAFT.type("agentx:sessions")).doesNotContain("scripted"));
            assertThat(errorsOf(manager, 0, type, List.of()))
                    .as("those that waited")
                    .isEqualTo(8 + 4 + 2);
        }
        assertThat(log()).containsPattern("too many wait for Session \\d+ \\(.scripted.\\); see maxRequests");
    }

    @Test
    void aSubagentIsReadWhileItsSetsWaitForASilentOneAndAllAreAnsweredWhenThatGoes() throws IOException {
        configure("maxRequests 8000", "maxWriteQueue 33554432");
        ScriptedSubagent silent = open();
        silent.ask(register(1));
        Socket manager = connect(SNMP);
        List<Oid> both = List.of(EXAMPLE.append(1, 0), Oid.parse(PROCESSORS));
        assertThat(errorsOf(manager, 4010, org.snmp4j.PDU.SET, both)).isEqualTo(10);
        assertThat(CLIENT.get(PROCESSORS)).startsWith("INTEGER");
        silent.close();
        for (int i = 0; i < 4000; i++) {
            assertThat(answerOn(manager).getErrorStatus()).isEqualTo(org.snmp4j.PDU.genErr);
        }
    }

    @Test
    void oneLargeRequestDoesNotTakeAllTheRoomOfALowLimit() throws IOException {
        configure("maxRequests 8");
        open().ask(register(1));
        assertThat(errorsOf(connect(SNMP), 1, org.snmp4j.PDU.GET, Collections.nCopies(4000, EXAMPLE.append(1))))
                .isZero();
    }

    @Test
    void whenNoRoomIsLeftRequestsAreDropped() throws IOException {
        configure("maxRequests 1");
        assertThat(CLIENT.get(PROCESSORS)).startsWith("INTEGER");
        ScriptedSubagent silent = open();
        silent.ask(register(1));
        connect(SNMP).getOutputStream().write(request(org.snmp4j.PDU.GET, 1, 1, EXAMPLE.append(1)));
        silent.read();
        assertThat(CLIENT.with("-t", "0.2", "-r", "0").get(PROCESSORS)).contains("Timeout");
        Eventually.shows(this::log, "A request is dropped: too many wait for subagents already; see maxRequests");
    }

    @Test
    void largeRequestsForASilentSubagentCostOnlyThatSubagent() throws IOException {
        configure("maxWriteQueue 33554432");
        open().ask(register(1));
        assertThat(errorsOf(connect(SNMP), 300, org.snmp4j.PDU.GET, Collections.nCopies(4000, EXAMPLE.append(1))))
                .as("each counts as 40, so 13 wait")
                .isEqualTo(300 - 13);
        assertThat(CLIENT.get(PROCESSORS)).startsWith("INTEGER");
    }

    @Test
    void aRequestThatHasFailedHoldsItsRoomWhileItsOtherPdusWait() throws IOException {
        configure("maxRequests 2");
        ScriptedSubagent failing = open();
        failing.ask(register(1));
        open().ask(register(2));
        CompletableFuture<String> get =
                CompletableFuture.supplyAsync(() -> CLIENT.with("-Cf").get(EXAMPLE + ".1.0", EXAMPLE + ".2.0"));
        failing.answerNext(Body.Response.of(ErrorStatus.GEN_ERR, 1));
        assertThat(get.join()).contains("genError");
        assertThat(errorsOf(connect(SNMP), 1, org.snmp4j.PDU.GET, List.of(EXAMPLE.append(2, 0))))
                .isOne();
    }

    @Test
    void largeNotificationsForADeadSinkAreDropped() throws IOException {
        configure();
        ScriptedSubagent subagent = open();
        Body notify = new Body.Notify(
                DEFAULT,
                Notification.of(EXAMPLE)
                        .with(EXAMPLE, Syntax.OCTET_STRING, new byte[60_000])
                        .varBinds());
        for (int i = 0; i < 6000; i++) {
            assertThat(subagent.ask(notify).isOk()).isTrue();
        }
        Eventually.shows(this::log, "see maxNotifications");
    }

    @Test
    void fiveHundredSubagentsHoldAHundredThousandRegionsAndEveryDefaultCanBeReachedAtOnce() throws IOException {
        configure();
        List<ScriptedSubagent> subagents = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            subagents.add(open());
            for (int region = 0; region < 200; region++) {
                assertThat(subagents.get(i).ask(register(i, region)).isOk()).isTrue();
            }
        }
        CompletableFuture<String> get = CompletableFuture.supplyAsync(() -> CLIENT.get(EXAMPLE + ".321.123.0"));
        subagents
                .get(321)
                .answerNext(
                        Body.Response.of(List.of(new VarBind(EXAMPLE.append(321, 123, 0), new Value.Integer32(7)))));
        assertThat(get.join()).isEqualTo("INTEGER: 7");
        assertThat(CLIENT.next("1.3.6.1.2.1.74.1.4.2.1.3.400")).contains("OID: ." + EXAMPLE);

        ScriptedSubagent last = subagents.get(499);
        assertThat(grantedOf(
                        last,
                        n -> new Body.Register(DEFAULT, 0, 127, Region.row(EXAMPLE.append(500), 1, 100, Oid.of(n)))))
                .isEqualTo(999);
        assertThat(grantedOf(
                        last,
                        n -> new Body.IndexAllocate(
                                DEFAULT,
                                Body.IndexAllocate.Choice.NEW,
                                Collections.nCopies(100, new VarBind(EXAMPLE, new Value.Integer32(0))))))
                .isEqualTo(1000);
        assertThat(grantedOf(
                        last, n -> new Body.AddAgentCaps(DEFAULT, EXAMPLE.append(n), OctetString.of(new byte[255]))))
                .isEqualTo(9998);
        assertThat(grantedOf(last, n -> new Body.Open(0, Oid.NULL, DEFAULT))).isEqualTo(499);
    }

    /** Asks until the master refuses. What is missing from a round number is the master's own, and its subagent's. */
    private static int grantedOf(ScriptedSubagent subagent, IntFunction<Body> request) throws IOException {
        int granted = 0;
        while (subagent.ask(request.apply(granted)).isOk()) {
            granted++;
        }
        return granted;
    }

    @Test
    void manySilentSubagentsLeaveRoomForThoseThatAnswer() throws IOException {
        configure();
        Socket manager = connect(SNMP);
        for (int arc = 0; arc < 14; arc++) {
            open().ask(register(arc));
            assertThat(errorsOf(manager, 510, org.snmp4j.PDU.GET, List.of(EXAMPLE.append(arc, 1))))
                    .isPositive();
        }
        assertThat(CLIENT.with("-r", "0").walk(Project.JVM + ".6")).hasSizeGreaterThan(3);
    }

    @Test
    void whatHasGoneTakesNoMemoryAndTheLongestOfEverythingFitsTheHeap() throws IOException {
        configure("maxWriteQueue 33554432");
        Oid far = EXAMPLE.append(new long[29 - EXAMPLE.size()]);
        for (int round = 0; round < 2; round++) {
            ScriptedSubagent subagent = open();
            assertThat(grantedInBulk(
                            subagent,
                            200_000,
                            n -> new Body.Register(
                                    OctetString.of("c".repeat(32)), 0, 127, Region.subtree(far.append(1, n)))))
                    .isGreaterThan(199_000);
            assertThat(CLIENT.next("1.3.6.1.2.1.74.1.4.2.1.3.2")).contains("OID: ." + far);
            if (round == 0) {
                subagent.ask(new Body.Close(CloseReason.SHUTDOWN));
            }
        }
        ScriptedSubagent subagent = open();
        assertThat(grantedInBulk(
                        subagent,
                        100_000,
                        n -> new Body.IndexAllocate(
                                DEFAULT,
                                Body.IndexAllocate.Choice.SPECIFIC,
                                List.of(new VarBind(far.append(1, n % 1000), OctetString.of("%0128d".formatted(n)))))))
                .isEqualTo(100_000);
        assertThat(grantedInBulk(
                        subagent,
                        10_000,
                        n -> new Body.AddAgentCaps(DEFAULT, far.append(new long[99]), OctetString.of(new byte[255]))))
                .isEqualTo(9998);
        Body notify = new Body.Notify(
                DEFAULT,
                Notification.of(EXAMPLE)
                        .with(EXAMPLE, Syntax.OCTET_STRING, new byte[900])
                        .varBinds());
        assertThat(grantedInBulk(subagent, 11_000, n -> notify)).isEqualTo(11_000);
    }

    private static int grantedInBulk(ScriptedSubagent subagent, int count, IntFunction<Body> request)
            throws IOException {
        int granted = 0;
        for (int first = 0; first < count; first += 1000) {
            ByteArrayOutputStream pdus = new ByteArrayOutputStream();
            for (int n = first; n < first + 1000; n++) {
                pdus.write(new Codec()
                        .encode(new Pdu(
                                new Header(subagent.session, 0, n, ByteOrder.LITTLE_ENDIAN), request.apply(n))));
            }
            subagent.sendBytes(pdus.toByteArray());
            for (int n = 0; n < 1000; n++) {
                granted += ((Body.Response) subagent.read().body()).isOk() ? 1 : 0;
            }
        }
        return granted;
    }
}
