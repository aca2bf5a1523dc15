package io.mibgraft.master.internal.dispatch;

import io.mibgraft.master.internal.agentx.Responder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Shares out the room for requests that wait for subagents. One that holds as much as is still free gets no more, so
 * silent subagents leave room for the others.
 */
final class Backlog {
    private final IntSupplier limit;
    private final Map<Responder, Integer> reads = new HashMap<>();

    /** Kept apart, since a subagent whose SETs wait behind another's silence can still be read. */
    private final Map<Responder, Integer> writes = new HashMap<>();

    private int total;

    Backlog(IntSupplier limit) {
        this.limit = limit;
    }

    boolean hasRoomFor(int weight) {
        return capped(weight) <= free();
    }

    Place forRead(int weight) {
        return new Place(reads, capped(weight));
    }

    Place forWrite(int weight) {
        return new Place(writes, capped(weight));
    }

    private int free() {
        return limit.getAsInt() - total;
    }

    /** However low the limit, one large request must not take all the room. */
    private int capped(int weight) {
        return Math.max(1, Math.min(weight, limit.getAsInt() / 4));
    }

    /** One request's room. It is taken for as long as a PDU is unanswered, even if the manager has its error by then. */
    final class Place {
        private final Map<Responder, Integer> held;
        private final int weight;

        /** The unanswered PDUs of each responder that has been asked. Its later rounds are not refused. */
        private final Map<Responder, Integer> asked = new HashMap<>(4);

        private int unanswered;

        private Place(Map<Responder, Integer> held, int weight) {
            this.held = held;
            this.weight = weight;
        }

        boolean mayAwait(Responder responder) {
            Integer own = held.get(responder);
            return own == null || own < free() || asked.containsKey(responder);
        }

        void await(Responder responder) {
            if (++unanswered == 1) {
                total += weight;
            }
            if (asked.merge(responder, 1, Integer::sum) == 1) {
                held.merge(responder, weight, Integer::sum);
            }
        }

        void release(Responder responder) {
            if (--unanswered == 0) {
                total -= weight;
            }
            if (asked.merge(responder, -1, Integer::sum) == 0 && held.merge(responder, -weight, Integer::sum) == 0) {
                held.remove(responder);
            }
        }
    }
}
