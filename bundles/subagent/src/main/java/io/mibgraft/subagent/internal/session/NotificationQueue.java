package io.mibgraft.subagent.internal.session;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.queues.QueueLimit;
import io.mibgraft.transport.Strand;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The bounded queue of notifications. Any thread adds to it; the strand sends them one at a time, in order. */
public final class NotificationQueue implements OpenSession.SessionListener {
    private record Waiting(Body.Notify pdu, int bytes, CompletableFuture<Void> outcome) {}

    private final Strand strand;
    private final ConcurrentLinkedQueue<Waiting> queue = new ConcurrentLinkedQueue<>();
    private final QueueLimit backlog = new QueueLimit();
    private final AtomicLong dropped = new AtomicLong();
    private final LogThrottle drops = LogThrottle.ofOneWarning(LoggerFactory.getLogger(NotificationQueue.class));
    private volatile int limit = 10_000;
    private volatile boolean closed;
    private @Nullable OpenSession master;
    private @Nullable Waiting current;
    private boolean sentBefore;
    private boolean asking;
    private long sent;

    public NotificationQueue(Strand strand) {
        this.strand = strand;
    }

    public int limit() {
        return limit;
    }

    public void setLimit(int notifications) {
        limit = notifications;
    }

    public long sent() {
        return sent;
    }

    public int waiting() {
        return backlog.count();
    }

    public long dropped() {
        return dropped.get();
    }

    public CompletableFuture<Void> add(Body.Notify pdu) {
        int bytes = Header.LENGTH
                + 8
                + pdu.context().length()
                + pdu.varBinds().stream().mapToInt(Codec::sizeOf).sum();
        if (bytes > OpenSession.MAX_PDU) {
            return refuse(
                    Reason.TOO_BIG,
                    "a notification has about " + bytes + " bytes, and the limit is " + OpenSession.MAX_PDU);
        }
        if (!backlog.admit(bytes, limit)) {
            return refuse(
                    Reason.QUEUE_FULL,
                    backlog.count() + " notifications wait for the master already; see maxNotifications");
        }
        Waiting waiting = new Waiting(pdu, bytes, new CompletableFuture<>());
        queue.add(waiting);
        if (closed) {
            dropQueued();
        } else {
            strand.execute(this::step);
        }
        return waiting.outcome();
    }

    /** Counts a notification that never gets into the queue. */
    public CompletableFuture<Void> refuse(Reason reason, String message) {
        return CompletableFuture.failedFuture(count(new AgentxException(reason, message)));
    }

    private AgentxException count(AgentxException cause) {
        dropped.incrementAndGet();
        drops.log("Dropped a notification: " + cause.getMessage());
        return cause;
    }

    @Override
    public void opened(OpenSession opened) {
        master = opened;
        step();
    }

    /** A master that died has most likely not read the last notification, so that one is sent once more. */
    @Override
    public void lost(boolean timedOut) {
        master = null;
        if (asking && timedOut) {
            finish(new AgentxException(Reason.TIMED_OUT, "the master did not answer a notification"));
        } else if (asking && sentBefore) {
            finish(new AgentxException(
                    Reason.DISCONNECTED, "the connection broke twice while a notification was sent"));
        } else if (asking) {
            sentBefore = true;
        }
        asking = false;
    }

    private void step() {
        if (master == null || asking) {
            return;
        }
        current = current == null ? queue.poll() : current;
        if (current != null) {
            asking = true;
            master.ask(current.pdu(), response -> {
                asking = false;
                finish(response.isOk() ? null : MasterErrors.of("A notification", response));
                step();
            });
        }
    }

    private void finish(@Nullable AgentxException failure) {
        Waiting done = requireNonNull(current);
        current = null;
        sentBefore = false;
        backlog.release(done.bytes());
        if (failure == null) {
            sent++;
            done.outcome().complete(null);
        } else {
            done.outcome().completeExceptionally(count(failure));
        }
    }

    public void close() {
        closed = true;
        if (current != null) {
            finish(stopped());
        }
        dropQueued();
    }

    private void dropQueued() {
        for (Waiting waiting = queue.poll(); waiting != null; waiting = queue.poll()) {
            backlog.release(waiting.bytes());
            waiting.outcome().completeExceptionally(count(stopped()));
        }
    }

    private static AgentxException stopped() {
        return new AgentxException(Reason.DISCONNECTED, "the subagent has stopped");
    }
}
