package io.mibgraft.transport.testing;

import io.mibgraft.codec.Pdu;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.PendingRequests;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A connection whose other end the test plays. */
public final class MemoryConnection implements Connection {
    private final TestClock clock;
    private final Listener listener;
    private final PendingRequests pending;
    private final Queue<Pdu> sent = new ConcurrentLinkedQueue<>();
    private boolean ended;

    public MemoryConnection(TestClock clock, Listener listener) {
        this.clock = clock;
        this.listener = listener;
        this.pending = new PendingRequests(clock.strand);
    }

    /** Returns the next PDU that the code under test sends, while at most {@code limit} passes on the clock. */
    public Pdu read(Duration limit) {
        clock.runUntil(limit, () -> !sent.isEmpty());
        return sent.remove();
    }

    public void deliver(Pdu pdu) {
        clock.strand.execute(() -> {
            if (!ended && !pending.answer(pdu)) {
                listener.received(this, pdu);
            }
        });
    }

    public void hangUp() {
        clock.strand.execute(() -> close("the peer closed the connection"));
    }

    @Override
    public void send(Pdu pdu) {
        if (!ended) {
            sent.add(pdu);
        }
    }

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        return pending.request(pdu, timeout, this::send);
    }

    @Override
    public void close(String cause) {
        if (!ended) {
            ended = true;
            clock.strand.execute(() -> {
                listener.closed(this, cause);
                pending.fail(cause);
            });
        }
    }
}
