package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.transport.Strand;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One subagent's session, and the requests on their way to it. Other implementations get one PDU at a time, because
 * pyagentx loses the second of two that arrive together.
 */
public final class Session implements Responder {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final Body.Response NO_ANSWER = Body.Response.of(ErrorStatus.GEN_ERR, 0);
    private static final int MAX_TIMEOUTS = 3;

    /** CleanupSet takes no answer, but most subagents give one. Waiting briefly keeps the next PDU apart from it. */
    private static final Duration AFTER_CLEANUP = Duration.ofMillis(50);

    private record Queued(Pdu pdu, long deadline, CompletableFuture<Body.Response> answer, Strand.Timer timer) {}

    public final int id;
    public final Peer peer;
    public final Body.Open open;
    public final Duration openedAt;

    private final ByteOrder order;
    private final Strand strand;
    private final Runnable timedOut;
    private final boolean exact;
    private final Deque<Queued> queue = new ArrayDeque<>();
    private final Map<Integer, CompletableFuture<Body.Response>> sent = new HashMap<>();
    private int lastSent;
    private int timeouts;
    private boolean closed;
    private boolean reported;

    Session(int id, Peer peer, Pdu open, Duration openedAt, Strand strand, Consumer<Session> timedOut) {
        this.id = id;
        this.peer = peer;
        this.open = (Body.Open) open.body();
        this.openedAt = openedAt;
        this.order = open.header().order();
        this.strand = strand;
        this.timedOut = () -> timedOut.accept(this);
        this.exact = peer.embedded || this.open.description().text().startsWith("Mibgraft");
    }

    @Override
    public int timeout() {
        return open.timeout();
    }

    @Override
    public boolean isExact() {
        return exact;
    }

    @Override
    public CompletionStage<Body.Response> ask(int transactionId, Body request, Duration timeout) {
        Pdu pdu = new Pdu(new Header(id, transactionId, 0, order), request);
        CompletableFuture<Body.Response> answer = new CompletableFuture<>();
        if (closed) {
            answer.complete(NO_ANSWER);
        } else if (exact || (sent.isEmpty() && queue.isEmpty())) {
            send(pdu, timeout, answer);
        } else {
            queue.add(new Queued(
                    pdu,
                    System.nanoTime() + timeout.toNanos(),
                    answer,
                    strand.schedule(timeout, () -> answer.complete(NO_ANSWER))));
        }
        return answer;
    }

    private void send(Pdu pdu, Duration timeout, CompletableFuture<Body.Response> answer) {
        boolean cleanup = pdu.body().type() == PduType.CLEANUP_SET;
        if (cleanup && exact) {
            peer.connection.send(pdu);
            answer.complete(Body.Response.OK);
            return;
        }
        int number = ++lastSent;
        sent.put(number, answer);
        peer.connection.request(pdu, cleanup ? AFTER_CLEANUP : timeout).whenComplete((response, failure) -> {
            sent.remove(number);
            if (failure == null) {
                timeouts = 0;
            } else if (!cleanup && !closed && failure instanceof TimeoutException && ++timeouts >= MAX_TIMEOUTS) {
                timedOut.run();
            }
            sendQueued();
            answer.complete(failure == null ? (Body.Response) response.body() : NO_ANSWER);
        });
    }

    /** A request whose time ran out in the queue is dropped, unless it ends a SET that the subagent has begun. */
    private void sendQueued() {
        while (sent.isEmpty() && !queue.isEmpty()) {
            Queued next = queue.remove();
            next.timer().cancel();
            PduType type = next.pdu().body().type();
            Duration left = Duration.ofNanos(next.deadline() - System.nanoTime());
            if (type == PduType.UNDO_SET || type == PduType.CLEANUP_SET) {
                send(next.pdu(), Collections.max(List.of(left, Duration.ofSeconds(1))), next.answer());
            } else if (!next.answer().isDone()) {
                send(next.pdu(), left, next.answer());
            }
        }
    }

    @Override
    public void misbehaved(String how) {
        if (!reported) {
            reported = true;
            LOG.warn("{} {}. More faults of this session are not logged.", this, how);
        }
    }

    /** Tells the subagent that the session is over. */
    void sendClose(CloseReason reason) {
        peer.connection.send(new Pdu(new Header(id, 0, 0, order), new Body.Close(reason)));
    }

    /** Fails all that waits for this session. */
    void end() {
        closed = true;
        List<CompletableFuture<Body.Response>> waiting = new ArrayList<>(sent.values());
        queue.forEach(queued -> {
            queued.timer().cancel();
            waiting.add(queued.answer());
        });
        queue.clear();
        waiting.forEach(answer -> answer.complete(NO_ANSWER));
    }

    @Override
    public String toString() {
        String description = open.description().toString();
        return "Session " + Integer.toUnsignedString(id) + " ("
                + description.substring(0, Math.min(80, description.length())) + ")";
    }
}
