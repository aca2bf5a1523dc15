package io.mibgraft.subagent.internal.serving;

import static java.util.Objects.requireNonNull;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import io.mibgraft.smi.ErrorStatus;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;

/** The states of one SET (RFC 2741 §7.3.1). Each phase runs once and after the one before, however often it is sent. */
final class Transaction {
    private final Header opening;
    private final SetPhases phases;
    private final Map<PduType, CompletableFuture<Body.Response>> results = new EnumMap<>(PduType.class);
    private final Set<Header> answering = new HashSet<>();
    private CompletableFuture<Body.Response> latest = CompletableFuture.completedFuture(Body.Response.OK);
    private final CompletableFuture<Void> over = new CompletableFuture<>();
    private boolean ended;
    private boolean sessionLost;

    Transaction(Header opening, SetPhases phases) {
        this.opening = opening;
        this.phases = phases;
    }

    /** Tells whether a PDU belongs to this SET. After its end, a TestSet under a new packet ID starts another. */
    boolean claims(Pdu request) {
        Header header = request.header();
        if (sessionLost) {
            return false;
        }
        if (request.body().type() == PduType.TEST_SET && ended) {
            return header.equals(opening);
        }
        return header.sessionId() == opening.sessionId() && header.transactionId() == opening.transactionId();
    }

    void serve(Pdu request, Consumer<Body.Response> reply) {
        PduType type = request.body().type();
        if (type == PduType.CLEANUP_SET) {
            cleanUp();
            return;
        }
        if (!results.containsKey(type)) {
            results.put(type, start(type));
        }
        if (answering.add(request.header())) {
            whenDone(requireNonNull(results.get(type)), response -> {
                answering.remove(request.header());
                reply.accept(response);
            });
        }
    }

    private CompletableFuture<Body.Response> start(PduType type) {
        if (type == PduType.UNDO_SET) {
            rollBack();
        } else if (ended) {
            return CompletableFuture.completedFuture(Body.Response.of(ErrorStatus.COMMIT_FAILED, 1));
        } else if (type == PduType.TEST_SET) {
            latest = phases.test();
        } else {
            latest = latest.thenCompose(tested -> tested.isOk()
                    ? phases.commit()
                    : CompletableFuture.completedFuture(Body.Response.of(ErrorStatus.COMMIT_FAILED, tested.index())));
        }
        return latest;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Goes through all phases with no master to lead. */
    void runAlone(Consumer<Body.Response> reply) {
        whenDone(
                start(PduType.TEST_SET)
                        .thenCompose(tested -> tested.isOk()
                                ? results.computeIfAbsent(PduType.COMMIT_SET, this::start)
                                : CompletableFuture.completedFuture(tested)),
                response -> {
                    cleanUp();
                    whenDone(latest, ending -> reply.accept(ending.isOk() ? response : ending));
                });
    }

    /** Ends the SET. What was committed stays, unless the commit failed partway. */
    void cleanUp() {
        end(last -> last.isOk() ? CompletableFuture.completedFuture(last) : phases.undo());
    }

    /** Rolls back. The next session may use the same IDs for another SET. */
    void sessionLost() {
        sessionLost = true;
        rollBack();
    }

    /** Ends the SET with nothing of it left. */
    private void rollBack() {
        if (!ended) {
            phases.abort();
        }
        end(last -> phases.undo());
    }

    private void end(Function<Body.Response, CompletableFuture<Body.Response>> lastStep) {
        if (!ended) {
            ended = true;
            latest = latest.thenCompose(lastStep);
            whenDone(latest.thenCompose(response -> phases.cleanUp()), response -> over.complete(null));
        }
    }

    /**
     * Lets a provider leave. A SET that is wholly committed stays, since the manager may have been told so; any other is
     * rolled back. The result completes when the provider is no longer needed.
     */
    CompletableFuture<Void> without(ServedProvider provider) {
        if (!phases.involves(provider)) {
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<Body.Response> commit = results.get(PduType.COMMIT_SET);
        if (commit == null || !commit.isDone() || !commit.join().isOk()) {
            rollBack();
        }
        CompletableFuture<Void> free = over.copy();
        phases.shortly(() -> {
            if (!ended) {
                free.complete(null);
            }
        });
        return free;
    }

    private static void whenDone(CompletionStage<Body.Response> phase, Consumer<Body.Response> action) {
        phase.exceptionally(failure -> Body.Response.of(ErrorStatus.GEN_ERR, 1)).thenAccept(action);
    }
}
