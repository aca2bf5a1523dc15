package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Notification;
import io.mibgraft.api.runtime.MasterMXBean.SinkStatus;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.ScriptedSubagent;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches a receiver of notifications, and what is said of the rest. Each master begins with a coldStart. */
class SinksIT extends WithMaster {
    private static final String USER = "createUser ann SHA authphrase AES privphrase";
    private static final String INFORM =
            "trapsess -Ci -v 3 -u ann -l priv -a SHA -A authphrase -x AES -X privphrase -t 0.3 ";

    private final int port = Processes.freePort();
    private final int agentx = Processes.freePort();

    private void start(String... lines) throws IOException {
        master.configure(Stream.concat(Stream.of("agentXSocket tcp:127.0.0.1:" + agentx), Stream.of(lines))
                .toArray(String[]::new));
    }

    private void notify(int count) throws IOException {
        try (ScriptedSubagent subagent = new ScriptedSubagent(agentx, 0)) {
            for (int i = 0; i < count; i++) {
                assertThat(subagent.ask(new Body.Notify(
                                        Value.OctetString.EMPTY,
                                        Notification.of(LocalSubagent.EXAMPLE.append(i))
                                                .varBinds()))
                                .isOk())
                        .isTrue();
            }
        }
    }

    private SinkStatus sink() {
        return master.master.view().getSinks().get(0);
    }

    private void awaitCounts(long delivered, long lost) {
        Eventually.holds(() -> assertThat(sink())
                .extracting(SinkStatus::delivered, SinkStatus::lost)
                .as("%s", sink())
                .containsExactly(delivered, lost));
    }

    private DatagramSocket receiver() throws IOException {
        DatagramSocket socket = new DatagramSocket(port, InetAddress.getLoopbackAddress());
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        socket.receive(packet);
        return packet;
    }

    @Test
    void informsGoToAReceiverWithFewerBootsThanOurs() throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port, "exactEngineID 0x8000000001020304", USER)) {
            for (int boots = 0; boots < 3; boots++) {
                new EngineIdentity().boot(master.folder.resolve("state/engine"), 0);
            }
            start(INFORM + "-e 0x8000000001020304 " + receiver.endpoint);
            assertThat(client.get("1.3.6.1.6.3.10.2.1.2.0")).isEqualTo("INTEGER: 4");
            notify(3);
            awaitCounts(4, 0);
            Eventually.shows(receiver::received, "." + oid("2"));
        }
    }

    @Test
    void informsFollowAReceiverThatStartsLateAndComesBackWithAnotherIdOrClock() throws IOException {
        start(INFORM + "-r 100 127.0.0.1:" + port);
        Eventually.shows(() -> client.get("1.3.6.1.2.1.11.29.0") + " " + sink().waiting(), "Counter32: 0 1");
        int sent = 1;
        for (String engine : List.of("engineID one\nengineBoots 7", "engineID one", "engineID two")) {
            try (Snmptrapd receiver = new Snmptrapd(port, engine, USER)) {
                notify(5);
                sent += 5;
                awaitCounts(sent, 0);
                Eventually.shows(receiver::received, "." + oid("4"));
            }
        }
        assertThat(client.get("1.3.6.1.2.1.11.29.0")).isEqualTo("Counter32: " + sent);
    }

    @Test
    void aWrongKeyIsNamedAsTheCause() throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port, "createUser bob SHA authphrase AES privphrase")) {
            start(INFORM + "-r 1 " + receiver.endpoint);
            awaitCounts(0, 1);
            assertThat(local.log()).contains("is lost: it does not know the user");
        }
    }

    @Test
    void anInformIsSentAsOftenAsTheLineSaysAndCountedOnce() throws IOException {
        try (DatagramSocket socket = receiver()) {
            start("trapsess -Ci -v 2c -c public -r 2 -t 0.05 127.0.0.1:" + port);
            awaitCounts(0, 1);
            for (int i = 0; i < 3; i++) {
                receive(socket);
            }
            socket.setSoTimeout(100);
            assertThatThrownBy(() -> receive(socket)).isInstanceOf(SocketTimeoutException.class);
            assertThat(client.get("1.3.6.1.2.1.11.29.0")).isEqualTo("Counter32: 1");
        }
    }

    @Test
    void aTcpSinkThatIsAwayIsLoggedAndUsedOnceItIsThere() throws IOException {
        start("trap2sink tcp:127.0.0.1:" + port);
        awaitCounts(0, 1);
        assertThat(local.log()).contains("is lost: Connection refused");
        assertThat(client.get("1.3.6.1.2.1.11.29.0")).isEqualTo("Counter32: 0");
        try (Snmptrapd receiver = new Snmptrapd(port)) {
            notify(1);
            Eventually.shows(receiver::received, "." + oid("0"));
        }
    }

    @Test
    void aFilterKeepsNotificationsBackWithoutALoss() throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port)) {
            start(
                    "notificationFilter few ." + oid("1") + " \"\" included",
                    "trap2sink -profile few " + receiver.endpoint);
            notify(3);
            Eventually.until(() -> sink().waiting() == 0);
            awaitCounts(1, 0);
            Eventually.shows(receiver::received, "." + oid("1"));
        }
    }

    @Test
    void aSinkFollowsItsNameOnAHostWhoseOwnNameDoesNotResolve() {
        Path hosts = master.folder.resolve("hosts");
        assertThat(Processes.run(
                        Map.of(),
                        Processes.java(
                                MovingReceiver.class, "-Djdk.net.hosts.file=" + hosts, "-Dsun.net.inetaddr.ttl=1")))
                .containsSubsequence("reached 127.0.0.2", "reached 127.0.0.3");
    }

    /** Runs in a JVM whose only host names are those of a file. */
    static final class MovingReceiver {
        private MovingReceiver() {}

        public static void main(String[] none) throws IOException {
            int port = Processes.freePort();
            Path hosts = Path.of(System.getProperty("jdk.net.hosts.file"));
            try (LocalMaster master = new LocalMaster();
                    ServerSocket first = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.2"));
                    ServerSocket second = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.3"))) {
                Files.writeString(hosts, "127.0.0.2 receiver.test\n");
                master.configure("authtrapenable 1", "trap2sink tcp:receiver.test:" + port);
                try (Socket old = trapAt(first)) {
                    Files.writeString(hosts, "127.0.0.3 receiver.test\n");
                    old.getInputStream().readAllBytes(); // the sink leaves, though it has nothing to send
                }
                master.as("wrong").with("-t", "0.2").get("1.3");
                trapAt(second).close();
            }
        }

        private static Socket trapAt(ServerSocket receiver) throws IOException {
            receiver.setSoTimeout(60_000);
            Socket sink = receiver.accept();
            sink.setSoTimeout(60_000);
            System.out.println(
                    sink.getInputStream().read() == 0x30
                            ? "reached " + receiver.getInetAddress().getHostAddress()
                            : "no SNMP");
            return sink;
        }
    }

    @Test
    void aSubagentThatNotifiesAndHangsUpLosesNothing() throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port)) {
            master.configure("trap2sink " + receiver.endpoint);
            ByteBuffer pdus = ByteBuffer.allocate(1 << 16);
            try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(master.socket))) {
                socket.write(ByteBuffer.wrap(new Codec()
                        .encode(new Pdu(
                                new Header(0, 0, 1, ByteOrder.BIG_ENDIAN),
                                new Body.Open(0, Oid.NULL, Value.OctetString.EMPTY)))));
                socket.read(pdus);
                Pdu notify = new Pdu(
                        new Header(pdus.getInt(4), 0, 2, ByteOrder.BIG_ENDIAN),
                        new Body.Notify(
                                Value.OctetString.EMPTY,
                                Notification.of(LocalSubagent.EXAMPLE).varBinds()));
                pdus.clear();
                for (int i = 0; i < 500; i++) {
                    pdus.put(new Codec().encode(notify));
                }
                socket.write(pdus.flip());
            }
            awaitCounts(501, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-e 0x8000000001020304"})
    void anInformsUserMayBeCreatedForTheReceiversEngine(String option) throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port, "exactEngineID 0x8000000001020304", USER)) {
            start(
                    "createUser ann SHA otherphrase AES",
                    USER.replace("ann", "-e 0x8000000001020304 ann"),
                    "rouser ann",
                    "trapsess -Ci -v 3 -u ann -l priv " + option + " " + receiver.endpoint);
            awaitCounts(1, 0);
            assertThat(client.with("-v3", "-u", "ann", "-l", "authNoPriv", "-a", "SHA", "-A", "authphrase")
                            .get("1.3.6.1.2.1.1.3.0"))
                    .contains("Authentication failure");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[snmp] defAuthPassphrase authphrase", USER})
    void trapsessTakesTheDefaultsOfSnmpConf(String secret) throws IOException {
        try (Snmptrapd receiver = new Snmptrapd(port, USER)) {
            start(
                    "[snmp] defSecurityName ann",
                    "[snmp] defSecurityLevel authPriv",
                    "[snmp] defPassphrase privphrase",
                    secret,
                    "trapsess -Ci -v 3 " + receiver.endpoint);
            awaitCounts(1, 0);
        }
    }
}
