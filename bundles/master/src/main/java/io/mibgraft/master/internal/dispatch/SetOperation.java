package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.Body;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.VarBind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A SetRequest, across all the sessions that it touches (RFC 2741 §7.2.1.4, §7.2.5.4-6). */
final class SetOperation {
    private final ActiveRequest exchange;
    private final List<VarBind> varBinds;
    private final Map<Responder, SubagentRequest<VarBind>> parts = new LinkedHashMap<>();

    SetOperation(ActiveRequest exchange, List<VarBind> varBinds) {
        this.exchange = exchange;
        this.varBinds = varBinds;
    }

    /** Finds each varbind's responder, and waits for them from now on. If it cannot, it answers the manager and returns false. */
    boolean route() {
        for (int i = 0; i < varBinds.size(); i++) {
            VarBind varBind = varBinds.get(i);
            Registration region = exchange.ownerOf(varBind.name());
            if (!exchange.request.view().contains(varBind.name())) {
                exchange.finish(Outcome.error(ErrorStatus.NO_ACCESS, i + 1));
            } else if (region == null) {
                exchange.finish(Outcome.error(ErrorStatus.NOT_WRITABLE, i + 1));
            } else if (varBind.value().type().isException()) {
                exchange.finish(Outcome.error(ErrorStatus.WRONG_TYPE, i + 1));
            } else {
                parts.computeIfAbsent(region.responder, responder -> new SubagentRequest<>(exchange, responder))
                        .add(i, region, varBind);
            }
        }
        if (exchange.isDone() || !parts.values().stream().allMatch(SubagentRequest::isAdmitted)) {
            return false;
        }
        responders().forEach(exchange.place::await);
        return true;
    }

    Set<Responder> responders() {
        return parts.keySet();
    }

    /** Runs all phases, answers the manager, and completes when the responders are free for another SET. */
    CompletionStage<?> run() {
        return askAll(part -> new Body.TestSet(exchange.request.context(), part.items))
                .thenCompose(tested -> tested.isOk() ? commit() : cleanUp(tested))
                .whenComplete((outcome, never) -> responders().forEach(exchange.place::release))
                .thenAccept(exchange::finish);
    }

    private CompletionStage<Outcome> commit() {
        return askAll(part -> new Body.CommitSet())
                .thenCompose(committed -> committed.isOk()
                        ? cleanUp(committed)
                        : askAll(part -> new Body.UndoSet()).thenApply(undone -> undone.isOk() ? committed : undone));
    }

    private CompletionStage<Outcome> cleanUp(Outcome outcome) {
        parts.values().forEach(part -> part.ask(new Body.CleanupSet()));
        return CompletableFuture.completedFuture(outcome);
    }

    /** Sends a phase to all at once, and gives the error that comes first in the request. That is undoFailed, if there is one: its index is 0. */
    private CompletionStage<Outcome> askAll(Function<SubagentRequest<VarBind>, Body> phase) {
        CompletionStage<Outcome> all = CompletableFuture.completedFuture(Outcome.of(varBinds));
        for (SubagentRequest<VarBind> part : parts.values()) {
            all = all.thenCombine(part.ask(phase.apply(part)), (soFar, response) -> {
                Outcome own = response.isOk() ? soFar : part.errorOf(response);
                return soFar.isOk() || own.index() < soFar.index() ? own : soFar;
            });
        }
        return all;
    }
}
