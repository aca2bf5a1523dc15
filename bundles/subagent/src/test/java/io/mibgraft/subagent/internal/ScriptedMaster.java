package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.mibgraft.transport.testing.MemoryConnection;
import io.mibgraft.transport.testing.TestClock;
import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A transport to a master that does only what the test says. */
final class ScriptedMaster implements Transport {
    /** Enough for the subagent's short pauses, and less than any of its timeouts. */
    static final Duration MOMENT = Duration.ofMillis(500);

    private static final int SESSION = 42;

    private final TestClock clock;
    private final Queue<MemoryConnection> incoming = new ConcurrentLinkedQueue<>();
    private MemoryConnection connection;
    private int lastPacketId;

    /** What the subagent has asked of its latest connection. */
    volatile ConnectionLimits limits;

    ScriptedMaster(TestClock clock) {
        this.clock = clock;
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        this.limits = limits;
        MemoryConnection made = new MemoryConnection(clock, listener);
        incoming.add(made);
        return CompletableFuture.completedFuture(made);
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return CompletableFuture.failedFuture(new IOException("a subagent does not listen"));
    }

    /** Takes the next connection, and returns its Open after accepting it. */
    Body.Open accept() {
        clock.runUntil(Duration.ofSeconds(3), () -> !incoming.isEmpty());
        connection = incoming.remove();
        return (Body.Open) answerNext(Body.Response.OK);
    }

    /** Answers the subagent's next PDU, and returns it. */
    Body answerNext(Body.Response response) {
        Pdu request = read();
        send(new Pdu(
                new Header(
                        SESSION,
                        0,
                        request.header().packetId(),
                        request.header().order()),
                response));
        return request.body();
    }

    Pdu read() {
        return readWithin(MOMENT);
    }

    Pdu readWithin(Duration limit) {
        return connection.read(limit);
    }

    void send(Pdu pdu) {
        connection.deliver(pdu);
    }

    Pdu pdu(int transactionId, Body body) {
        return new Pdu(new Header(SESSION, transactionId, ++lastPacketId, ByteOrder.LITTLE_ENDIAN), body);
    }

    /** Sends a request, and returns the answer after checking that it echoes the header. */
    Body.Response ask(Pdu request) {
        send(request);
        Pdu answer = read();
        assertThat(answer.header()).isEqualTo(request.header());
        return (Body.Response) answer.body();
    }

    Body.Response ask(Body request) {
        return ask(pdu(7, request));
    }

    void end(String cause) {
        clock.strand.execute(() -> connection.close(cause));
    }

    void hangUp() {
        connection.hangUp();
    }
}
