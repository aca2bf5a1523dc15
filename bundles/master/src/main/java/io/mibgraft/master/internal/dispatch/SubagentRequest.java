package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.Body;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.ErrorStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * The part of one round that goes to one responder in one PDU.
 *
 * @param <T> what the operation keeps for each varbind
 */
final class SubagentRequest<T> {
    final Responder responder;
    final List<T> items = new ArrayList<>();

    private final List<Integer> positions = new ArrayList<>();
    private final ActiveRequest exchange;
    private Duration timeout = Duration.ZERO;

    SubagentRequest(ActiveRequest exchange, Responder responder) {
        this.exchange = exchange;
        this.responder = responder;
    }

    /** Adds the varbind at a position of the SNMP request, counted from 0. */
    void add(int position, Registration region, T item) {
        positions.add(position);
        items.add(item);
        Duration needed = exchange.timeouts().of(region);
        timeout = needed.compareTo(timeout) > 0 ? needed : timeout;
    }

    /** Tells whether the request may wait for this responder. If not, the manager has been answered. */
    boolean isAdmitted() {
        boolean admitted = exchange.place.mayAwait(responder, responder.isPrompt());
        if (!admitted) {
            exchange.refuse(positions.get(0), "too many wait for " + responder + "; see maxRequests");
        }
        return admitted;
    }

    CompletionStage<Body.Response> ask(Body request) {
        CompletionStage<Body.Response> answer = responder.ask(exchange.transactionId(), request, timeout);
        exchange.place.await(responder);
        return answer.whenComplete((response, never) -> exchange.place.release(responder));
    }

    /** Maps an error to the manager's terms: AgentX's own become genErr (RFC 2741 §7.2.5.2). */
    Outcome errorOf(Body.Response response) {
        int item = response.index() >= 1 && response.index() <= positions.size() ? response.index() - 1 : 0;
        return Outcome.error(ErrorStatus.ofCode(response.error()).orElse(ErrorStatus.GEN_ERR), positions.get(item) + 1);
    }

    Outcome wrongAnswer(String how) {
        responder.misbehaved(how);
        return Outcome.error(ErrorStatus.GEN_ERR, positions.get(0) + 1);
    }
}
