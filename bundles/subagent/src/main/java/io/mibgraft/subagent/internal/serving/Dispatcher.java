package io.mibgraft.subagent.internal.serving;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.subagent.internal.session.BetweenSets;
import io.mibgraft.subagent.internal.session.RequestHandler;
import io.mibgraft.transport.Strand;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the work for each of the master's requests, and holds it to the deadline. */
public final class Dispatcher implements RequestHandler {
    private record Paused(ReadRequest read, Strand.Timer deadline) {}

    private final Strand strand;
    private final Routes routes;
    private final Workers workers;
    private final BetweenSets betweenSets;

    /** The reads that wait for a provider. */
    private final Map<Header, Paused> paused = new HashMap<>();

    private final Set<ServedProvider> providers = new HashSet<>();

    /** The latest SET. It is kept after its end, to answer a phase that is sent again. */
    private @Nullable Transaction transaction;

    /** The latest SET from this JVM itself. The two kinds never overlap. */
    private @Nullable Transaction local;

    private int lastLocalId;
    private long requests;
    private long failures;

    public Dispatcher(Strand strand, Routes routes, Workers workers, BetweenSets betweenSets) {
        this.betweenSets = betweenSets;
        this.strand = strand;
        this.routes = routes;
        this.workers = workers;
    }

    public void add(ServedProvider provider) {
        providers.add(provider);
    }

    /** Forgets a provider. The result completes when no SET has anything half done in it. */
    public CompletableFuture<Void> remove(ServedProvider provider) {
        providers.remove(provider);
        provider.dropCache();
        reroute();
        return CompletableFuture.allOf(Stream.of(transaction, local)
                .filter(Objects::nonNull)
                .map(each -> each.without(provider))
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Resumes the reads that wait for a removed region, so that they are answered before it is unregistered. */
    public void reroute() {
        List.copyOf(paused.values()).forEach(each -> each.read().reroute());
    }

    /** Forgets all that was read. A SET does this to every provider, since two may show the same data. */
    public void dropCaches() {
        providers.forEach(ServedProvider::dropCache);
    }

    /** Rolls back a SET that has not ended (RFC 2741 §7.3.1). */
    @Override
    public void lost(boolean timedOut) {
        betweenSets.setEnded();
        if (transaction != null) {
            transaction.sessionLost();
        }
    }

    @Override
    public void serve(Pdu request, Consumer<Body.Response> answer) {
        requests++;
        Consumer<Body.Response> reply = response -> {
            failures += response.isOk() ? 0 : 1;
            answer.accept(response);
        };
        switch (request.body().type()) {
            case GET, GET_NEXT, GET_BULK -> read(request, reply);
            case TEST_SET -> {
                betweenSets.setBegan();
                write(request, reply);
            }
            case COMMIT_SET -> write(request, reply);
            case UNDO_SET -> {
                Transaction undone = transaction;
                write(request, reply.andThen(sent -> {
                    if (Objects.equals(transaction, undone)) { // a slow undo may outlast its session
                        betweenSets.setEnded();
                    }
                }));
            }
            case CLEANUP_SET -> {
                write(request, reply);
                betweenSets.setEnded();
            }
            case PING -> reply.accept(Body.Response.OK);
            default -> reply.accept(Body.Response.of(AgentxError.PROCESSING_ERROR));
        }
    }

    public long requests() {
        return requests;
    }

    public long failures() {
        return failures;
    }

    /** Serves a read, or for a TestSet all phases of a SET, that comes from this JVM and not from the master. */
    public CompletableFuture<Body.Response> serveLocally(Body request) {
        Header header = new Header(0, -1, ++lastLocalId, ByteOrder.BIG_ENDIAN);
        CompletableFuture<Body.Response> result = new CompletableFuture<>();
        if (!(request instanceof Body.TestSet test)) {
            read(new Pdu(header, request), result::complete);
        } else if (Stream.of(transaction, local).anyMatch(other -> other != null && !other.hasEnded())) {
            result.complete(Body.Response.of(ErrorStatus.RESOURCE_UNAVAILABLE, 1));
        } else {
            local = new Transaction(header, new SetPhases(test, routes, workers, this::dropCaches));
            local.runAlone(result::complete);
        }
        return result;
    }

    private void read(Pdu request, Consumer<Body.Response> reply) {
        Header header = request.header();
        if (paused.containsKey(header)) {
            return; // snmpd sends the same packet again each second until it is answered
        }
        ReadRequest read = new ReadRequest(routes, request.body(), response -> {
            Paused waited = paused.remove(header);
            if (waited != null) {
                waited.deadline().cancel();
            }
            reply.accept(response);
        });
        read.resume();
        if (!read.isDone()) {
            pause(header, read, Duration.ZERO);
        }
    }

    /** A read's timeout grows if it comes to a provider that has a longer one. */
    private void pause(Header header, ReadRequest read, Duration waited) {
        Duration timeout = read.timeout();
        paused.put(header, new Paused(read, strand.schedule(timeout.minus(waited), () -> {
            if (read.isDone() || read.timeout().equals(timeout)) {
                read.expire();
            } else {
                pause(header, read, timeout);
            }
        })));
    }

    private void write(Pdu request, Consumer<Body.Response> reply) {
        if (transaction != null && transaction.claims(request)) {
            transaction.serve(request, reply);
        } else if (local != null && !local.hasEnded() && request.body() instanceof Body.TestSet) {
            reply.accept(Body.Response.of(ErrorStatus.RESOURCE_UNAVAILABLE, 1));
        } else if (request.body() instanceof Body.TestSet test) {
            if (transaction != null) {
                transaction.cleanUp();
            }
            transaction = new Transaction(request.header(), new SetPhases(test, routes, workers, this::dropCaches));
            transaction.serve(request, reply);
        } else if (request.body().type().expectsResponse()) {
            reply.accept(Body.Response.of(AgentxError.PROCESSING_ERROR));
        }
    }
}
