package io.mibgraft.subagent.internal.serving;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.subagent.internal.session.Server;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Starts the work for each of the master's requests, and holds it to the deadline. */
public final class Dispatcher implements Server {
    private final Strand strand;
    private final Routes routes;
    private final Workers workers;

    /** The reads that wait for a provider, with their deadlines. */
    private final Map<Header, Strand.Timer> paused = new HashMap<>();

    public Dispatcher(Strand strand, Routes routes, Workers workers) {
        this.strand = strand;
        this.routes = routes;
        this.workers = workers;
    }

    @Override
    public void serve(Pdu request, Consumer<Body.Response> reply) {
        switch (request.body().type()) {
            case GET, GET_NEXT, GET_BULK -> read(request, reply);
            case TEST_SET -> reply.accept(Body.Response.of(ErrorStatus.NOT_WRITABLE, 1));
            case CLEANUP_SET -> {}
            case PING -> reply.accept(Body.Response.OK);
            default -> reply.accept(Body.Response.of(AgentxError.PROCESSING_ERROR));
        }
    }

    private void read(Pdu request, Consumer<Body.Response> reply) {
        Header header = request.header();
        if (paused.containsKey(header)) {
            return; // snmpd sends the same packet again each second until it is answered
        }
        Read read = new Read(routes, request.body(), response -> {
            Objects.requireNonNullElse(paused.remove(header), Strand.Timer.NONE).cancel();
            reply.accept(response);
        });
        read.resume();
        if (!read.isDone()) {
            Duration timeout = workers.timeout();
            paused.put(header, strand.schedule(timeout, () -> read.expire(timeout)));
        }
    }
}
