package io.mibgraft.transport.internal;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.PendingRequests;
import io.mibgraft.transport.Strand;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * A {@link Connection} over datagrams, one PDU in each. A request is sent again until it is answered. One that arrives
 * again is not passed on: it gets the answer that it got before.
 */
final class DatagramConnection implements Connection, BufferQuota.Holder {
    private static final int MAX_DATAGRAM = 65_507;
    private static final Duration RESEND = Duration.ofMillis(250);
    private static final int REMEMBERED_BYTES = 1 << 20;
    private static final int BYTES_PER_ENTRY = 128;
    private static final byte[] UNANSWERED = new byte[0];

    private final InetSocketAddress peer;
    private final Strand strand;
    private final Codec codec;
    private final BufferQuota buffers;
    private final Listener listener;
    private final Consumer<byte[]> socket;
    private final Runnable ended;
    private final PendingRequests outstanding;
    private final Map<Header, byte[]> answers = new LinkedHashMap<>();
    private int answerBytes;
    private long heardAt = System.nanoTime();
    private Strand.Timer expiry = Strand.Timer.NONE;
    private boolean closed;

    DatagramConnection(
            InetSocketAddress peer,
            Strand strand,
            Codec codec,
            BufferQuota buffers,
            Listener listener,
            Consumer<byte[]> socket,
            Runnable ended) {
        this.peer = peer;
        this.strand = strand;
        this.codec = codec;
        this.buffers = buffers;
        this.listener = listener;
        this.socket = socket;
        this.ended = ended;
        this.outstanding = new PendingRequests(strand);
        buffers.add(this);
    }

    /** Ends the connection once the peer has been silent for this long, since UDP does not show that a peer has gone. */
    void expireAfter(Duration idle) {
        Duration left = idle.minusNanos(System.nanoTime() - heardAt);
        if (left.isNegative()) {
            close("the peer has been silent for " + idle.toMillis() + " ms; see idleTimeout");
        } else if (!closed) {
            expiry = strand.schedule(left, () -> expireAfter(idle));
        }
    }

    void received(Pdu pdu) {
        heardAt = System.nanoTime();
        if (closed || outstanding.answer(pdu)) {
            return;
        }
        byte[] earlier = answers.putIfAbsent(pdu.header(), UNANSWERED);
        if (earlier == null) {
            forgetOldAnswers(REMEMBERED_BYTES);
            listener.received(this, pdu);
        } else if (earlier.length > 0) {
            socket.accept(earlier);
        }
    }

    @Override
    public long held() {
        return answerBytes + (long) BYTES_PER_ENTRY * answers.size();
    }

    @Override
    public void shed(long bytes, String cause) {
        forgetOldAnswers(Math.max(0, held() - bytes));
    }

    private void forgetOldAnswers(long room) {
        Iterator<byte[]> oldest = answers.values().iterator();
        while (held() > room) {
            answerBytes -= oldest.next().length;
            oldest.remove();
        }
    }

    @Override
    public void send(Pdu pdu) {
        if (closed) {
            return;
        }
        byte[] bytes = codec.encode(pdu);
        Header header = pdu.header();
        if (pdu.body() instanceof Body.Response) {
            bytes = bytes.length > MAX_DATAGRAM
                    ? codec.encode(new Pdu(header, Body.Response.of(ErrorStatus.TOO_BIG, 1)))
                    : bytes;
            // The answer to an Open carries the new session's ID, and the Open carried none.
            Header asked = answers.containsKey(header)
                    ? header
                    : new Header(0, header.transactionId(), header.packetId(), header.order());
            answerBytes += answers.replace(asked, UNANSWERED, bytes) ? bytes.length : 0;
            buffers.grew(BYTES_PER_ENTRY + bytes.length);
        } else if (pdu.body() instanceof Body.CleanupSet) {
            byte[] again = bytes; // Nothing acknowledges it, so it goes three times.
            strand.schedule(RESEND, () -> socket.accept(again));
            socket.accept(again);
        }
        socket.accept(bytes);
    }

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        CompletableFuture<Pdu> numbered = new CompletableFuture<>();
        CompletableFuture<Pdu> response =
                outstanding.request(pdu, timeout, numbered::complete).toCompletableFuture();
        if (numbered.isDone()) {
            sendUntil(response, codec.encode(numbered.join()));
        }
        return response;
    }

    private void sendUntil(CompletableFuture<Pdu> response, byte[] request) {
        if (!response.isDone() && !closed) {
            socket.accept(request);
            strand.schedule(RESEND, () -> sendUntil(response, request));
        }
    }

    @Override
    public Optional<InetSocketAddress> peer() {
        return Optional.of(peer);
    }

    @Override
    public void close(String cause) {
        if (!closed) {
            closed = true;
            expiry.cancel();
            buffers.remove(this);
            ended.run();
            strand.execute(() -> {
                listener.closed(this, cause);
                outstanding.fail(cause);
            });
        }
    }
}
