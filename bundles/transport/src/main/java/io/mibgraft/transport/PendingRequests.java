package io.mibgraft.transport;

import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The requests of one connection that await their Response: {@link Connection#request}, for any transport to use. */
public final class PendingRequests {
    private static final Set<PduType> FROM_MASTER = EnumSet.of(
            PduType.GET,
            PduType.GET_NEXT,
            PduType.GET_BULK,
            PduType.TEST_SET,
            PduType.COMMIT_SET,
            PduType.UNDO_SET,
            PduType.CLEANUP_SET);

    private record PendingRequest(PduType type, Header header, CompletableFuture<Pdu> response, Strand.Timer deadline) {
        /** A master goes by all three IDs (RFC 2741 §7.2.5.1). A subagent cannot: the answer to an Open has a new session. */
        boolean isAnsweredBy(Header answer) {
            return !FROM_MASTER.contains(type)
                    || (answer.sessionId() == header.sessionId() && answer.transactionId() == header.transactionId());
        }
    }

    private final Strand strand;
    private final Map<Integer, PendingRequest> requests = new LinkedHashMap<>();
    private int lastPacketId;
    private @Nullable String endCause;

    public PendingRequests(Strand strand) {
        this.strand = strand;
    }

    /** Gives a PDU a fresh packet ID and a deadline, and has it sent. */
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout, Consumer<Pdu> send) {
        if (endCause != null) {
            return CompletableFuture.failedFuture(new IOException(endCause));
        }
        int packetId = ++lastPacketId;
        CompletableFuture<Pdu> response = new CompletableFuture<>();
        requests.put(
                packetId, new PendingRequest(pdu.body().type(), pdu.header(), response, strand.schedule(timeout, () -> {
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
        PendingRequest request = requests.get(pdu.header().packetId());
        if (request != null && request.isAnsweredBy(pdu.header())) {
            requests.remove(pdu.header().packetId());
            request.deadline().cancel();
            request.response().complete(pdu);
        }
        return true;
    }

    /** Fails every request, now and later. */
    public void fail(String cause) {
        endCause = cause;
        List<PendingRequest> failed = List.copyOf(requests.values());
        requests.clear();
        for (PendingRequest request : failed) {
            request.deadline().cancel();
            request.response().completeExceptionally(new IOException(cause));
        }
    }
}
