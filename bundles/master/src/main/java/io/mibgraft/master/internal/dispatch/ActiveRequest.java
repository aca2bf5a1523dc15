package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.Header;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.master.internal.agentx.Regions;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One SNMP request while it is being served. It is answered once. */
final class ActiveRequest {
    /** pyagentx reads this much at once, and cannot take a PDU in two reads. */
    private static final int SMALL_PDU = 1024 - Header.LENGTH - 36;

    /** Each varbind's answer could be larger than its question, and a subagent's PDU holds 64 KiB. */
    private static final int LARGE_PDU = 16 << 10;

    final Request request;
    final RequestQuota.Place place;

    private final int transactionId;
    private final Regions regions;
    private final Timeouts timeouts;
    private final LogThrottle refusals;
    private final PausedSearches pausedSearches;
    private boolean done;

    ActiveRequest(
            Request request,
            RequestQuota.Place place,
            int transactionId,
            Regions regions,
            Timeouts timeouts,
            LogThrottle refusals,
            PausedSearches pausedSearches) {
        this.pausedSearches = pausedSearches;
        this.request = request;
        this.place = place;
        this.refusals = refusals;
        this.transactionId = transactionId;
        this.regions = regions;
        this.timeouts = timeouts;
    }

    int transactionId() {
        return transactionId;
    }

    Timeouts timeouts() {
        return timeouts;
    }

    Regions regions() {
        return regions;
    }

    @Nullable
    Registration ownerOf(Oid name) {
        return regions.ownerOf(request.context(), name);
    }

    boolean isDone() {
        return done;
    }

    void finish(Outcome outcome) {
        if (!done) {
            done = true;
            request.reply().accept(outcome);
        }
    }

    /** Answers genErr for the varbind at a position, counted from 0, and logs why. */
    void refuse(int position, String cause) {
        refusals.log("A request gets genErr: " + cause);
        finish(Outcome.error(ErrorStatus.GEN_ERR, position + 1));
    }

    /** Lets other requests be served, and then goes on. */
    void pause(Runnable rest) {
        if (!place.mayAwait(pausedSearches, true)) {
            refuse(0, "too many long searches are under way; see maxRequests");
            return;
        }
        place.await(pausedSearches);
        pausedSearches.add(() -> {
            place.release(pausedSearches);
            rest.run();
        });
    }

    /** The PDUs of one round of reading. */
    final class Round<T> {
        private final List<SubagentRequest<T>> parts = new ArrayList<>();
        private final Map<Responder, SubagentRequest<T>> filling = new HashMap<>(4);
        private final Map<Responder, Integer> bytes = new HashMap<>(4);

        void add(int position, Registration region, T item, int arcs) {
            Responder responder = region.responder;
            int size = 8 + 4 * arcs;
            SubagentRequest<T> part = filling.get(responder);
            if (part == null
                    || bytes.merge(responder, size, Integer::sum) > (responder.isExact() ? LARGE_PDU : SMALL_PDU)) {
                part = new SubagentRequest<>(ActiveRequest.this, responder);
                parts.add(part);
                filling.put(responder, part);
                bytes.put(responder, size);
            }
            part.add(position, region, item);
        }

        /** Tells whether all may be sent. If not, the manager has been answered. */
        boolean isAdmitted() {
            for (SubagentRequest<T> part : parts) {
                if (!part.isAdmitted()) {
                    return false;
                }
            }
            return true;
        }

        List<SubagentRequest<T>> parts() {
            return parts;
        }
    }
}
