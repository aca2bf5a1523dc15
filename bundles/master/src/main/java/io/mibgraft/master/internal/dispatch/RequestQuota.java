package io.mibgraft.master.internal.dispatch;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Limits the requests that wait for subagents. One subagent may use at most half of the free slots. Many silent
 * subagents can still use all of them, so subagents that answer have a reserve of the same size.
 */
final class RequestQuota {
    /** A lower limit is too small to share out, and has no reserve. */
    private static final int LEAST_WITH_RESERVE = 16;

    private final IntSupplier limit;
    private final Map<Object, Integer> reads = new HashMap<>();

    /** SETs are counted separately: a subagent can still be read while its SETs wait for another, silent subagent. */
    private final Map<Object, Integer> writes = new HashMap<>();

    private int total;

    RequestQuota(IntSupplier limit) {
        this.limit = limit;
    }

    boolean hasRoomFor(int weight) {
        return hasReserve() || capped(weight) <= free();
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

    private boolean hasReserve() {
        return limit.getAsInt() >= LEAST_WITH_RESERVE;
    }

    /** However low the limit, one large request must not take all the room. */
    private int capped(int weight) {
        return Math.max(1, Math.min(weight, limit.getAsInt() / 4));
    }

    /** The slots of one request. They stay taken while any of its PDUs is unanswered, even after the manager has got an error. */
    final class Place {
        private final Map<Object, Integer> held;
        private final int weight;

        /** The unanswered PDUs of each responder that has been asked. Its later rounds are not refused. */
        private final Map<Object, Integer> asked = new HashMap<>(4);

        private int unanswered;

        private Place(Map<Object, Integer> held, int weight) {
            this.held = held;
            this.weight = weight;
        }

        boolean mayAwait(Object responder, boolean prompt) {
            int own = held.getOrDefault(responder, 0);
            if (asked.containsKey(responder) || (own < free() && weight <= free())) {
                return true;
            }
            if (!hasReserve()) {
                return own == 0;
            }
            return (own == 0 && weight == 1)
                    || (weight - free() <= limit.getAsInt() && own + weight <= limit.getAsInt() / (prompt ? 4 : 100));
        }

        void await(Object responder) {
            if (++unanswered == 1) {
                total += weight;
            }
            if (asked.merge(responder, 1, Integer::sum) == 1) {
                held.merge(responder, weight, Integer::sum);
            }
        }

        void release(Object responder) {
            if (--unanswered == 0) {
                total -= weight;
            }
            if (asked.merge(responder, -1, Integer::sum) == 0 && held.merge(responder, -weight, Integer::sum) == 0) {
                held.remove(responder);
            }
        }
    }
}
