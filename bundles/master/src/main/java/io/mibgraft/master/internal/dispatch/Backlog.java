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
    private final Map<Responder, Integer> held = new HashMap<>();
    private int total;

    Backlog(IntSupplier limit) {
        this.limit = limit;
    }

    boolean hasRoomFor(int weight) {
        return total == 0 || weight <= limit.getAsInt() - total;
    }

    /** One request's room. It is taken for as long as a PDU is unanswered, even if the manager has its error by then. */
    final class Place {
        private final int weight;
        private final Map<Responder, Integer> awaited = new HashMap<>(4);

        Place(int weight) {
            this.weight = weight;
        }

        boolean mayAwait(Responder responder) {
            Integer own = held.get(responder);
            return own == null || awaited.containsKey(responder) || own < limit.getAsInt() - total;
        }

        void await(Responder responder) {
            total += awaited.isEmpty() ? weight : 0;
            if (add(awaited, responder, 1) == 1) {
                add(held, responder, weight);
            }
        }

        void release(Responder responder) {
            if (add(awaited, responder, -1) == 0) {
                add(held, responder, -weight);
            }
            total -= awaited.isEmpty() ? weight : 0;
        }
    }

    private static int add(Map<Responder, Integer> counts, Responder responder, int amount) {
        int sum = counts.merge(responder, amount, Integer::sum);
        counts.remove(responder, 0);
        return sum;
    }
}
