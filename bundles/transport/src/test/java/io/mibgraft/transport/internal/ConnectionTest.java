package io.mibgraft.transport.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A connection against a peer that is a plain blocking socket. */
class ConnectionTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Codec codec = new Codec();
    private final Strand strand = new Strand();
    private final Transport transport = transportOf(codec);
    private final CompletableFuture<String> closed = new CompletableFuture<>();
    private final Connection.Listener acknowledging = new Connection.Listener() {
        @Override
        public void received(Connection from, Pdu pdu) {
            from.send(new Pdu(pdu.header(), Body.Response.OK));
        }

        @Override
        public void closed(Connection from, String cause) {
            closed.complete(cause);
        }
    };

    private ConnectionLimits limits = ConnectionLimits.ofSubagent(Duration.ofSeconds(5), 1 << 20, 4 << 20);
    private String address;
    private ServerSocketChannel server;
    private SocketChannel peer;
    private SocketChannel first;
    private Connection connection;

    @BeforeEach
    void connect(@TempDir Path folder) throws Exception {
        server = listen(folder);
        address = server.getLocalAddress() instanceof InetSocketAddress host
                ? "tcp:127.0.0.1:" + host.getPort()
                : server.getLocalAddress().toString();
        connection = connect(transport, address);
        peer = server.accept();
    }

    Transport transportOf(Codec pdus) {
        return new UnixTransport(pdus);
    }

    ServerSocketChannel listen(Path folder) throws IOException {
        return ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(folder.resolve("master")));
    }

    @AfterEach
    void disconnect() throws IOException {
        strand.close();
        peer.close();
        if (first != null) {
            first.close();
        }
        server.close();
    }

    private Connection connect(Transport via, String address) throws Exception {
        return result(onStrand(() -> via.connect(Address.parse(address), strand, limits, acknowledging)));
    }

    private <T> CompletableFuture<T> onStrand(Supplier<CompletionStage<T>> task) {
        return CompletableFuture.supplyAsync(task, strand).thenCompose(stage -> stage);
    }

    private static <T> T result(CompletableFuture<T> future) throws Exception {
        return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private static Pdu ping(int packetId) {
        return new Pdu(new Header(1, 0, packetId, ByteOrder.BIG_ENDIAN), new Body.Ping(OctetString.of("context")));
    }

    private void write(byte[] bytes) throws IOException {
        peer.write(ByteBuffer.wrap(bytes));
    }

    private Pdu read() throws Exception {
        InputStream in = Channels.newInputStream(peer);
        byte[] header = in.readNBytes(Header.LENGTH);
        int length = codec.frameLength(ByteBuffer.wrap(header));
        return codec.decode(ByteBuffer.allocate(length)
                .put(header)
                .put(in.readNBytes(length - header.length))
                .flip());
    }

    @Test
    void aPduSplitAtEveryByteGetsOneAnswer() throws Exception {
        int length = codec.encode(ping(0)).length;
        for (int cut = 1; cut < length; cut++) {
            // The answer to the PDU in front shows that the first part has been read by itself.
            byte[] bytes = codec.encode(ping(cut));
            write(ByteBuffer.allocate(length + cut)
                    .put(codec.encode(ping(-cut)))
                    .put(bytes, 0, cut)
                    .array());
            assertThat(read().header().packetId()).isEqualTo(-cut);
            write(Arrays.copyOfRange(bytes, cut, length));
            assertThat(read().header().packetId()).isEqualTo(cut);
        }
    }

    @Test
    void fiftyPdusInOneReadGetOneAnswerEachInOrder() throws Exception {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        IntStream.range(0, 50).forEach(id -> all.writeBytes(codec.encode(ping(id))));
        write(all.toByteArray());
        write(codec.encode(ping(50)));
        for (int id = 0; id <= 50; id++) {
            assertThat(read().header().packetId()).isEqualTo(id);
        }
    }

    @Test
    void largePdusPassWholeInBothDirections() throws Exception {
        for (int bytes : new int[] {8 << 10, 60_000, 4}) {
            write(codec.encode(ping(bytes, bytes)));
            assertThat(read().header().packetId()).isEqualTo(bytes);
        }
        result(onStrand(() -> {
            IntStream.range(0, 60).forEach(id -> connection.send(ping(id, 60_000)));
            return CompletableFuture.completedFuture("what the socket does not take is queued");
        }));
        for (int id = 0; id < 60; id++) {
            assertThat(read()).isEqualTo(ping(id, 60_000));
        }
    }

    @Test
    void aPeerThatHangsUpIsHeardToItsEnd() throws Exception {
        CompletableFuture<Pdu> answer = onStrand(() -> connection.request(ping(0), PATIENCE));
        write(codec.encode(new Pdu(read().header(), Body.Response.OK)));
        peer.close();
        assertThat(result(answer).body()).isEqualTo(Body.Response.OK);
        assertThat(result(closed)).isEqualTo("the peer closed the connection");
    }

    @Test
    void responsesAreMatchedByPacketIdAndALateOneIsDropped() throws Exception {
        CompletableFuture<Pdu> late = onStrand(() -> connection.request(ping(0), Duration.ofMillis(1)));
        CompletableFuture<Pdu> first = onStrand(() -> connection.request(ping(0), PATIENCE));
        CompletableFuture<Pdu> second = onStrand(() -> connection.request(ping(0), PATIENCE));
        assertThatThrownBy(() -> result(late)).hasCauseInstanceOf(TimeoutException.class);
        List<Pdu> asked = List.of(read(), read(), read());
        for (int i : new int[] {0, 2, 1}) {
            write(codec.encode(new Pdu(asked.get(i).header(), new Body.Response(i, 0, 0, List.of()))));
        }
        assertThat(((Body.Response) result(first).body()).sysUpTime()).isEqualTo(1);
        assertThat(((Body.Response) result(second).body()).sysUpTime()).isEqualTo(2);
    }

    @Test
    void aMalformedPduGetsParseErrorAndTheNextIsRead() throws Exception {
        byte[] bytes = codec.encode(ping(7));
        bytes[1] = 99;
        write(bytes);
        write(codec.encode(ping(8)));
        assertThat(read()).isEqualTo(new Pdu(ping(7).header(), Body.Response.of(AgentxError.PARSE_ERROR)));
        assertThat(read().header().packetId()).isEqualTo(8);
    }

    @Test
    void bytesThatAreNotAgentxEndTheConnection() throws Exception {
        write("GET / HTTP/1.1".getBytes(US_ASCII));
        assertThat(result(closed)).isEqualTo("expected AgentX version 1, found 71");
    }

    @Test
    void aLengthOverTheLimitEndsTheConnection() throws Exception {
        write(ByteBuffer.wrap(codec.encode(ping(1))).putInt(16, 1 << 31).array());
        assertThat(result(closed)).contains("over the limit of 1048576");
    }

    @Test
    void aPeerThatNeverReadsIsCutOff() throws Exception {
        Pdu large = new Pdu(ping(0).header(), new Body.Ping(OctetString.of(new byte[60_000])));
        strand.execute(() -> IntStream.range(0, 1000).forEach(i -> connection.send(large)));
        assertThat(result(closed)).contains("the peer does not read");
    }

    private void reconnectWithLowLimits() throws Exception {
        limits = ConnectionLimits.ofSubagent(Duration.ofSeconds(5), 1024, 2048);
        connection = connect(transport, address);
        first = peer;
        peer = server.accept();
    }

    private static Pdu ping(int packetId, int bytes) {
        return new Pdu(ping(packetId).header(), new Body.Ping(OctetString.of(new byte[bytes])));
    }

    @Test
    void aLoweredPduSizeHolds() throws Exception {
        reconnectWithLowLimits();
        write(codec.encode(ping(1, 900)));
        assertThat(read().header().packetId()).isOne();
        write(codec.encode(ping(2, 2000)));
        assertThat(result(closed)).endsWith("is over the limit of 1024; see maxPduSize");
    }

    @Test
    void aLoweredWriteQueueHolds() throws Exception {
        reconnectWithLowLimits();
        strand.execute(() -> IntStream.range(0, 1000).forEach(i -> connection.send(ping(i, 60_000))));
        assertThat(result(closed)).contains("over 2048 bytes wait to be written; see maxWriteQueue");
    }

    @Test
    void closingWritesTheQueueFirstAndFailsWhatIsOutstanding() throws Exception {
        CompletableFuture<Pdu> unanswered = onStrand(() -> connection.request(ping(0), PATIENCE));
        strand.execute(() -> connection.close("done"));
        assertThat(read().body()).isEqualTo(ping(0).body());
        assertThat(peer.read(ByteBuffer.allocate(1))).isEqualTo(-1);
        assertThatThrownBy(() -> result(unanswered)).hasRootCauseMessage("done");
    }

    @Test
    void stoppingTheTransportEndsItsConnections() throws Exception {
        result(onStrand(() -> CompletableFuture.completedFuture("the connection is tracked")));
        ((AutoCloseable) transport).close();
        assertThat(result(closed)).isEqualTo("the transport was stopped");
    }

    @Test
    void aFailedConnectNamesTheRemedy(@TempDir Path folder) throws IOException {
        Path socket = folder.resolve("stale");
        try (UnixTransport unix = new UnixTransport(codec);
                TcpTransport tcp = new TcpTransport(codec)) {
            assertThatThrownBy(() -> connect(unix, socket.toString())).hasMessageContaining("master agentx");
            ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(socket))
                    .close();
            assertThatThrownBy(() -> connect(unix, socket.toString())).hasMessageContaining("Nothing listens on");
            assertThat(closed).isNotDone();
            assertThatThrownBy(() -> connect(tcp, "tcp6:127.0.0.1:705")).hasMessageContaining("has no IPv6 address");
        }
    }
}
