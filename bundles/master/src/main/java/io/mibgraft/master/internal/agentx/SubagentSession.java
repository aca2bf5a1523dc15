package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.security.Certificates;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.transport.Strand;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One subagent's session, and the requests on their way to it. Other implementations get one PDU at a time, because
 * pyagentx loses the second of two that arrive together.
 */
public final class SubagentSession implements Responder {

    private static final Body.Response NO_ANSWER = Body.Response.of(ErrorStatus.GEN_ERR, 0);
    private static final int MAX_TIMEOUTS = 3;

    /** A read may wait in the queue for this many times its timeout. That wait does not count as a timeout of the subagent. */
    private static final int PATIENCE_IN_QUEUE = 5;

    /** CleanupSet takes no answer, but most subagents give one. Waiting briefly keeps the next PDU apart from it. */
    private static final Duration AFTER_CLEANUP = Duration.ofMillis(50);

    private record Queued(Pdu pdu, Duration timeout, CompletableFuture<Body.Response> answer, Strand.Timer timer) {}

    public final int id;
    public final SubagentConnection peer;
    public final Body.Open open;
    public final Duration openedAt;

    private final ByteOrder order;
    private final Strand strand;
    private final LogThrottle faults;
    private final Runnable timedOut;
    private final boolean exact;
    private final Deque<Queued> reads = new ArrayDeque<>();
    private final Deque<Queued> phases = new ArrayDeque<>();
    private final Map<Integer, CompletableFuture<Body.Response>> sent = new HashMap<>();
    List<Certificates.Grant> grants = Certificates.Grant.ALL;
    private int lastSent;
    private int timeouts;
    private boolean answeredLast;
    private long waitingSince;
    private boolean closed;

    SubagentSession(
            int id,
            SubagentConnection peer,
            Pdu open,
            Duration openedAt,
            Strand strand,
            LogThrottle faults,
            Consumer<SubagentSession> timedOut) {
        this.faults = faults;
        Body.Open given = (Body.Open) open.body();
        this.id = id;
        this.peer = peer;
        this.open = new Body.Open(given.timeout(), given.id(), (Value.OctetString)
                Syntax.DISPLAY_STRING.encode(given.description().text()));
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
    public boolean isPrompt() {
        return answeredLast && (sent.isEmpty() || strand.nanoTime() - waitingSince < TimeUnit.SECONDS.toNanos(1));
    }

    @Override
    public CompletionStage<Body.Response> ask(int transactionId, Body request, Duration timeout) {
        Pdu pdu = new Pdu(new Header(id, transactionId, 0, order), request);
        CompletableFuture<Body.Response> answer = new CompletableFuture<>();
        if (closed) {
            answer.complete(NO_ANSWER);
        } else if (exact || sent.isEmpty()) {
            send(pdu, timeout, answer);
        } else if (request.type() == PduType.GET || request.type() == PduType.GET_NEXT) {
            reads.add(new Queued(
                    pdu,
                    timeout,
                    answer,
                    strand.schedule(timeout.multipliedBy(PATIENCE_IN_QUEUE), () -> answer.complete(NO_ANSWER))));
        } else {
            phases.add(new Queued(pdu, timeout, answer, Strand.Timer.NONE));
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
        waitingSince = sent.isEmpty() ? strand.nanoTime() : waitingSince;
        sent.put(number, answer);
        peer.connection.request(pdu, cleanup ? AFTER_CLEANUP : timeout).whenComplete((response, failure) -> {
            sent.remove(number);
            answeredLast = failure == null || cleanup;
            if (failure == null) {
                timeouts = 0;
                waitingSince = strand.nanoTime();
            } else if (!cleanup && !closed && failure instanceof TimeoutException && ++timeouts >= MAX_TIMEOUTS) {
                timedOut.run();
            }
            sendQueued();
            answer.complete(failure == null ? (Body.Response) response.body() : NO_ANSWER);
        });
    }

    /** The phases of a SET go first, since other subagents wait for them. */
    private void sendQueued() {
        while (sent.isEmpty() && !(phases.isEmpty() && reads.isEmpty())) {
            Queued next = (phases.isEmpty() ? reads : phases).remove();
            next.timer().cancel();
            if (!next.answer().isDone()) {
                send(next.pdu(), next.timeout(), next.answer());
            }
        }
    }

    @Override
    public void misbehaved(String how) {
        faults.log(this + " " + how);
    }

    /** Tells the subagent that the session is over. */
    void sendClose(CloseReason reason) {
        peer.connection.send(new Pdu(new Header(id, 0, 0, order), new Body.Close(reason)));
    }

    /** Fails all that waits for this session. */
    void end() {
        closed = true;
        List<CompletableFuture<Body.Response>> waiting = new ArrayList<>(sent.values());
        Stream.concat(phases.stream(), reads.stream()).forEach(queued -> {
            queued.timer().cancel();
            waiting.add(queued.answer());
        });
        phases.clear();
        reads.clear();
        waiting.forEach(answer -> answer.complete(NO_ANSWER));
    }

    @Override
    public String toString() {
        String description = open.description().toString();
        return "Session " + Integer.toUnsignedString(id) + " ("
                + description.substring(0, Math.min(80, description.length())) + ")";
    }
}
