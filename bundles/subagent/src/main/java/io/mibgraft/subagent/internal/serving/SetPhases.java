package io.mibgraft.subagent.internal.serving;

import io.mibgraft.codec.Body;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Carries the phases of one SET to its providers, one provider after another (RFC 2741 §7.2.4). A phase is answered by
 * the deadline. A call that is late stays in its worker's queue, so an undo still follows a commit that hangs.
 */
final class SetPhases {
    private static final Set<ErrorStatus> TEST_ERRORS = EnumSet.of(
            ErrorStatus.NO_ACCESS,
            ErrorStatus.WRONG_TYPE,
            ErrorStatus.WRONG_LENGTH,
            ErrorStatus.WRONG_ENCODING,
            ErrorStatus.WRONG_VALUE,
            ErrorStatus.NO_CREATION,
            ErrorStatus.INCONSISTENT_VALUE,
            ErrorStatus.RESOURCE_UNAVAILABLE,
            ErrorStatus.NOT_WRITABLE,
            ErrorStatus.INCONSISTENT_NAME);

    private final Workers workers;
    private final Runnable dropCaches;
    private final Map<ServedProvider, SetParticipant> participants = new LinkedHashMap<>();
    private final List<SetParticipant> tested = new ArrayList<>();
    private final Deque<SetParticipant> committed = new ArrayDeque<>();
    private int firstUnowned;
    private long deadline;
    private volatile boolean aborted;

    SetPhases(Body.TestSet request, Routes routes, Workers workers, Runnable dropCaches) {
        this.workers = workers;
        this.dropCaches = dropCaches;
        for (int i = 0; i < request.varBinds().size() && firstUnowned == 0; i++) {
            VarBind varBind = request.varBinds().get(i);
            ServedProvider owner = routes.in(request.context()).ownerOf(varBind.name());
            if (owner == null) {
                firstUnowned = i + 1;
            } else {
                participants.computeIfAbsent(owner, SetParticipant::new).add(i + 1, varBind);
            }
        }
        participants.keySet().forEach(ServedProvider::enterTransaction);
    }

    boolean involves(ServedProvider provider) {
        return participants.containsKey(provider);
    }

    /** Makes every commit that has not begun fail. */
    void abort() {
        aborted = true;
    }

    CompletableFuture<Body.Response> test() {
        Body.Response start =
                firstUnowned == 0 ? Body.Response.OK : Body.Response.of(ErrorStatus.NOT_WRITABLE, firstUnowned);
        return untilFailure(start, participant -> {
            if (participant.provider.worker().isStuck()) {
                return CompletableFuture.completedFuture(failed(participant, ErrorStatus.GEN_ERR, late()));
            }
            tested.add(participant);
            return call(participant, ErrorStatus.GEN_ERR, participant::test);
        });
    }

    CompletableFuture<Body.Response> commit() {
        return untilFailure(Body.Response.OK, participant -> {
            committed.push(participant);
            return call(participant, ErrorStatus.COMMIT_FAILED, () -> {
                requireNotAborted();
                participant.commit();
                requireNotAborted();
            });
        });
    }

    private void requireNotAborted() {
        if (aborted) {
            throw new SnmpException(
                    ErrorStatus.COMMIT_FAILED, "the SET was given up, as a provider or the master left");
        }
    }

    /** Undoes every commit that was begun, the latest first, and reports the first that fails. */
    CompletableFuture<Body.Response> undo() {
        abort();
        CompletableFuture<Body.Response> result = begin(Body.Response.OK);
        for (SetParticipant participant : committed) {
            result = result.thenCompose(soFar -> call(participant, ErrorStatus.UNDO_FAILED, participant::undo)
                    .thenApply(response -> soFar.isOk() ? response : soFar));
        }
        committed.clear();
        return result;
    }

    /** Ends the SET, and lets go of each provider once it has cleaned up. */
    CompletableFuture<Body.Response> cleanUp() {
        CompletableFuture<Body.Response> result = begin(Body.Response.OK);
        for (SetParticipant participant : tested) {
            result = result.thenCombine(
                    call(participant, ErrorStatus.GEN_ERR, participant::cleanUp), (soFar, own) -> soFar);
        }
        return result.whenComplete((response, failure) -> {
            participants.keySet().forEach(ServedProvider::leaveTransaction);
            participants.clear();
            tested.clear();
            committed.clear();
        });
    }

    /** Runs a task after the time in which a master that is alive ends a SET. */
    void shortly(Runnable task) {
        workers.strand.schedule(Duration.ofMillis(250), task);
    }

    private CompletableFuture<Body.Response> begin(Body.Response start) {
        deadline = workers.strand.nanoTime() + timeout().toNanos();
        return CompletableFuture.completedFuture(start);
    }

    private CompletableFuture<Body.Response> untilFailure(
            Body.Response start, Function<SetParticipant, CompletableFuture<Body.Response>> step) {
        CompletableFuture<Body.Response> result = begin(start);
        for (SetParticipant participant : participants.values()) {
            result = result.thenCompose(
                    soFar -> soFar.isOk() ? step.apply(participant) : CompletableFuture.completedFuture(soFar));
        }
        return result;
    }

    private CompletableFuture<Body.Response> call(SetParticipant participant, ErrorStatus onFailure, Runnable phase) {
        Worker worker = participant.provider.worker();
        CompletableFuture<Body.Response> result = new CompletableFuture<>();
        Duration left = worker.isStuck() ? Duration.ZERO : Duration.ofNanos(deadline - workers.strand.nanoTime());
        Strand.Timer timer =
                workers.strand.schedule(left, () -> result.complete(failed(participant, onFailure, late())));
        Consumer<Body.Response> returned = response -> {
            timer.cancel();
            dropCaches.run();
            result.complete(response);
        };
        worker.run(
                Executors.callable(phase),
                none -> returned.accept(Body.Response.OK),
                failure -> returned.accept(failed(participant, onFailure, failure)));
        return result;
    }

    private Throwable late() {
        return new TimeoutException("no answer within " + timeout().toMillis() + " ms");
    }

    private Duration timeout() {
        return participants.keySet().stream()
                .map(provider -> provider.worker().timeout())
                .max(Duration::compareTo)
                .orElse(workers.timeout());
    }

    private Body.Response failed(SetParticipant participant, ErrorStatus onFailure, Throwable failure) {
        if (failure instanceof SnmpException refusal
                && (onFailure == ErrorStatus.GEN_ERR
                        ? TEST_ERRORS.contains(refusal.status())
                        : onFailure == ErrorStatus.COMMIT_FAILED
                                && participant.provider.worker().runsScripts())) {
            workers.refusals.log(participant.provider + " refuses a SET of "
                    + refusal.name().orElse(Oid.NULL) + " with " + refusal.status() + ": " + refusal.getMessage());
            return Body.Response.of(refusal.status(), participant.positionOf(failure));
        }
        workers.failures.log(
                participant.provider + " fails a SET with " + onFailure + ": " + failure.getMessage(),
                Printable.trace(failure.getCause()));
        participant.provider.failures().counted();
        return Body.Response.of(onFailure, participant.positionOf(failure));
    }
}
