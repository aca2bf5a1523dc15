package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Pdu;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.PendingRequests;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

/** The transport of the address {@code embedded}: hands PDUs between the subagent's strand and the master's, unencoded. */
public final class EmbeddedTransport implements Transport {
    private final Strand masterStrand;
    private final Connection.Listener master;
    private final Set<End> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public EmbeddedTransport(Strand masterStrand, Connection.Listener master) {
        this.masterStrand = masterStrand;
        this.master = master;
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        End near = new End(strand, listener);
        End far = new End(masterStrand, master);
        near.other = far;
        far.other = near;
        open.add(near);
        if (closed) {
            open.remove(near);
            return CompletableFuture.failedFuture(new IOException("the embedded master has stopped"));
        }
        masterStrand.execute(() -> master.accepted(far));
        return CompletableFuture.completedFuture(near);
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return CompletableFuture.failedFuture(
                new IOException("the embedded master is always reachable in its own JVM"));
    }

    public void close() {
        closed = true;
        open.forEach(end -> end.strand.execute(() -> end.close("the embedded master has stopped")));
    }

    /** One end of a connection. */
    final class End implements Connection {
        private final Strand strand;
        private final Listener listener;
        private final PendingRequests outstanding;
        private End other = this;
        private boolean ended;

        End(Strand strand, Listener listener) {
            this.strand = strand;
            this.listener = listener;
            this.outstanding = new PendingRequests(strand);
        }

        @Override
        public void send(Pdu pdu) {
            if (!ended) {
                other.strand.execute(() -> other.receive(pdu));
            }
        }

        private void receive(Pdu pdu) {
            if (!ended && !outstanding.answer(pdu)) {
                listener.received(this, pdu);
            }
        }

        @Override
        public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
            return outstanding.request(pdu, timeout, this::send);
        }

        @Override
        public void close(String cause) {
            if (!ended) {
                ended = true;
                open.remove(this);
                other.strand.execute(() -> other.close(cause));
                strand.execute(() -> {
                    listener.closed(this, cause);
                    outstanding.fail(cause);
                });
            }
        }
    }
}
