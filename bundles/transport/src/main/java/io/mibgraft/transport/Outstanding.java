package io.mibgraft.transport;

import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The requests of one connection that await their Response: {@link Connection#request}, for any transport to use. */
public final class Outstanding {
    private record Request(CompletableFuture<Pdu> response, Strand.Timer deadline) {}

    private final Strand strand;
    private final Map<Integer, Request> requests = new LinkedHashMap<>();
    private int lastPacketId;
    private @Nullable String endCause;

    public Outstanding(Strand strand) {
        this.strand = strand;
    }

    /** Gives a PDU a fresh packet ID and a deadline, and has it sent. */
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout, Consumer<Pdu> send) {
        if (endCause != null) {
            return CompletableFuture.failedFuture(new IOException(endCause));
        }
        int packetId = ++lastPacketId;
        CompletableFuture<Pdu> response = new CompletableFuture<>();
        requests.put(packetId, new Request(response, strand.schedule(timeout, () -> {
            requests.remove(packetId);
            response.completeExceptionally(new TimeoutException(
                    "no answer to " + pdu.body().type() + " within " + timeout.toMillis() + " ms"));
        })));
        Header header = pdu.header();
        send.accept(
                new Pdu(new Header(header.sessionId(), header.transactionId(), packetId, header.order()), pdu.body()));
        return response;
    }

    /** Takes a PDU if it is a Response, and tells whether it was. One that matches no request is dropped. */
    public boolean answer(Pdu pdu) {
        if (pdu.body().type() != PduType.RESPONSE) {
            return false;
        }
        Request request = requests.remove(pdu.header().packetId());
        if (request != null) {
            request.deadline().cancel();
            request.response().complete(pdu);
        }
        return true;
    }

    /** Fails every request, now and later. */
    public void fail(String cause) {
        endCause = cause;
        List<Request> failed = List.copyOf(requests.values());
        requests.clear();
        for (Request request : failed) {
            request.deadline().cancel();
            request.response().completeExceptionally(new IOException(cause));
        }
    }
}
