package io.mibgraft.master.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Vacm;
import io.mibgraft.api.Notification;
import io.mibgraft.api.runtime.MasterMXBean.SinkStatus;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.mibgraft.transport.internal.UnixTransport;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole master, between subagents and a receiver of notifications that the test plays. It begins with a coldStart. */
class MasterTest {
    private static final Oid EXAMPLE = Oid.ENTERPRISES.append(32473);
    private static final Body OPEN = new Body.Open(0, Oid.NULL, OctetString.EMPTY);

    private final Master master = new Master();
    private final Codec codec = new Codec();
    private final UnixTransport unix = new UnixTransport(codec);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    private Transport transport = unix;
    private DatagramSocket socket;
    private int port;

    @TempDir
    Path folder;

    @BeforeEach
    void openTheReceiver() throws IOException {
        System.setErr(new PrintStream(log, true, UTF_8));
        socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setSoTimeout(30_000);
        port = socket.getLocalPort();
    }

    @AfterEach
    void stop() {
        master.close();
        unix.close();
        socket.close();
        System.setErr(standardError);
    }

    private void start(String... lines) throws IOException {
        Path file = Files.writeString(
                folder.resolve("snmpd.conf"),
                "agentAddress unix:%s/snmp\nmaster agentx\nagentXSocket %1$s/agentx\n%s\n"
                        .formatted(folder, String.join("\n", lines)));
        master.setTransports(Map.of("unix", transport));
        new ConfigurationLoader(master, folder, folder)
                .load(
                        new SettingsFile(MasterConfig.PID, MasterConfig.class, Map.of("configFiles", file), true),
                        new SecurityServices(List.of(new Communities(), new Vacm()), Optional.empty()));
    }

    private final class SocketSubagent implements Closeable {
        final SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("agentx")));
        int session;

        SocketSubagent() throws IOException {
            send(List.of(OPEN));
            session = read().header().sessionId();
        }

        void send(List<Body> requests) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            requests.forEach(body ->
                    bytes.writeBytes(codec.encode(new Pdu(new Header(session, 0, 1, ByteOrder.BIG_ENDIAN), body))));
            channel.write(ByteBuffer.wrap(bytes.toByteArray()));
        }

        Pdu read() throws IOException {
            InputStream in = Channels.newInputStream(channel);
            byte[] header = in.readNBytes(Header.LENGTH);
            byte[] payload = in.readNBytes(ByteBuffer.wrap(header).getInt(16));
            return assertDoesNotThrow(() -> codec.decode(ByteBuffer.allocate(header.length + payload.length)
                    .put(header)
                    .put(payload)
                    .flip()));
        }

        boolean isGranted(Body request) throws IOException {
            send(List.of(request));
            return ((Body.Response) read().body()).isOk();
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    private void notify(int count) throws IOException {
        try (SocketSubagent subagent = new SocketSubagent()) {
            for (int i = 0; i < count; i++) {
                assertThat(subagent.isGranted(new Body.Notify(
                                OctetString.EMPTY,
                                Notification.of(EXAMPLE.append(i)).varBinds())))
                        .isTrue();
            }
        }
    }

    private DatagramPacket receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        socket.receive(packet);
        return packet;
    }

    /** Turns an SNMPv2c inform for the community "public" into its response. */
    private void acknowledge(DatagramPacket inform) throws IOException {
        int type = new String(inform.getData(), ISO_8859_1).indexOf("public") + "public".length();
        inform.getData()[type] = (byte) 0xA2;
        socket.send(inform);
    }

    @Test
    void manyInformsAreInFlightAtOnce() throws IOException {

        start("trapsess -Ci -v 2c -c public -t 60 127.0.0.1:" + port);
        notify(49);
        List<DatagramPacket> informs = new ArrayList<>();
        while (informs.size() < 50) {
            informs.add(receive());
        }
        for (DatagramPacket inform : informs) {
            acknowledge(inform);
        }
        await().untilAsserted(() -> assertThat(master.view().getSinks().get(0))
                .extracting(SinkStatus::delivered, SinkStatus::lost)
                .containsExactly(50L, 0L));
    }

    @Test
    void aStopWaitsForAcknowledgementsAndLogsWhatIsLeft() throws IOException {

        start("trapsess -Ci -v 2c -c public -t 60 127.0.0.1:" + port);
        notify(99);
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(master::close);
        for (int i = 0; i < 90; i++) {
            acknowledge(receive());
        }
        stopped.join();
        assertThat(log.toString(UTF_8))
                .contains("is lost: the sink was stopped", "9 more notifications to udp:127.0.0.1:" + port);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trap2sink -s 127.0.0.7 -name n -tag t 127.0.0.1:PORT public",
                "trapsess -v 1 -c public -s 127.0.0.7 127.0.0.1:PORT",
                "trapsink 127.0.0.1 public PORT;[snmp] clientaddr 127.0.0.7:1"
            })
    void aNotificationComesFromTheChosenAddress(String lines) throws IOException {

        start(lines.replace("PORT", "" + port).split(";", -1));
        assertThat(receive().getAddress().getHostAddress()).isEqualTo("127.0.0.7");
    }

    @Test
    void aBurstOfCostlyPdusDoesNotHoldUpAnotherSubagent() throws IOException {
        start();
        Region wide = Region.row(EXAMPLE.append(1), 1, 10_000, Oid.of(7));
        Body last = new Body.Register(OctetString.EMPTY, 0, 127, Region.subtree(EXAMPLE.append(2)));
        List<Body> burst = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            burst.add(new Body.Register(OctetString.EMPTY, 0, 127, wide));
            burst.add(new Body.Unregister(OctetString.EMPTY, 127, wide));
        }
        burst.add(last);
        try (SocketSubagent busy = new SocketSubagent();
                SocketSubagent other = new SocketSubagent()) {
            busy.send(burst);
            busy.read();
            assertThat(other.isGranted(last))
                    .as("it comes before the end of the burst")
                    .isTrue();
        }
    }

    @Test
    void aNotificationThatComesWhileTheAddressesOpenIsSent() throws IOException {
        transport = new Transport() {
            @Override
            public CompletionStage<Connection> connect(
                    Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
                return unix.connect(address, strand, limits, listener);
            }

            @Override
            public CompletionStage<Acceptor> listen(
                    Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
                return unix.listen(address, strand, limits, listener)
                        .whenCompleteAsync((open, failure) -> assertDoesNotThrow(() -> MasterTest.this.notify(1)));
            }
        };
        start("trap2sink 127.0.0.1:" + port);
        await().until(() -> master.view().getSinks().get(0).delivered() == 2);
    }

    @Test
    void anInformThatIsAnsweredWithAnErrorIsLost() throws IOException {
        start("informsink 127.0.0.1:" + port);
        DatagramPacket inform = receive();
        int errorStatus = new String(inform.getData(), ISO_8859_1).indexOf("\2\1\0\2\1\0") + 2;
        inform.getData()[errorStatus] = 1; // tooBig: RFC 3416 §4.2.7
        acknowledge(inform);
        await().until(() -> log.toString(UTF_8).contains("is lost: it answers with an error"));
        assertThat(master.view().getSinks().get(0))
                .extracting(SinkStatus::delivered, SinkStatus::lost)
                .containsExactly(0L, 1L);
    }
}
