package io.mibgraft.master.internal.snmp;

import io.mibgraft.master.internal.dispatch.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;

/** Tells a manager's retry apart from a new request, so that a SET is applied once, and the retry is answered too. */
final class Retries {
    /** A SET that has taken this long may have a retry on its way when it ends, so its outcome is kept for a while. */
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long KEPT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int MAX_KEPT = 64;

    private record Id(Object sender, int requestId) {
        static Id of(ManagerMessage<?> message) {
            return new Id(message.from().sender(), message.pdu().getRequestID().getValue());
        }
    }

    /** A request and its latest retry. In SNMPv3, each has a message ID of its own, and managers differ in which they await. */
    final class Pending {
        private final ManagerMessage<?> first;
        private final long start = System.nanoTime();
        private @Nullable ManagerMessage<?> retry;

        private Pending(ManagerMessage<?> first) {
            this.first = first;
        }

        void answer(Outcome outcome) {
            forget();
            if (first.pdu().getType() == PDU.SET && System.nanoTime() - start > SLOW_NANOS) {
                ended.put(Id.of(first), new Ended(first, outcome, System.nanoTime()));
                ended.values().removeIf(each -> ended.size() > MAX_KEPT || !each.isRecent());
            }
            first.answer(outcome);
            if (retry != null && retry.pdu() instanceof ScopedPDU) {
                retry.answer(outcome);
            }
        }

        void forget() {
            pending.computeIfPresent(Id.of(first), (same, all) -> all.remove(this) && all.isEmpty() ? null : all);
        }
    }

    private record Ended(ManagerMessage<?> message, Outcome outcome, long at) {
        boolean isRecent() {
            return System.nanoTime() - at < KEPT_NANOS;
        }
    }

    private final Map<Id, List<Pending>> pending = new HashMap<>();
    private final Map<Id, Ended> ended = new LinkedHashMap<>();

    /** Tells whether a message is a retry. If so, it gets the answer of its request. */
    boolean take(ManagerMessage<?> message) {
        Id id = Id.of(message);
        for (Pending request : pending.getOrDefault(id, List.of())) {
            if (isSame(request.first, message)) {
                request.retry = message;
                return true;
            }
        }
        Ended last = ended.get(id);
        if (last != null && last.isRecent() && isSame(last.message(), message)) {
            message.answer(last.outcome());
            return true;
        }
        ended.remove(id);
        return false;
    }

    Pending begin(ManagerMessage<?> message) {
        Pending request = new Pending(message);
        pending.computeIfAbsent(Id.of(message), first -> new ArrayList<>(1)).add(request);
        return request;
    }

    private static boolean isSame(ManagerMessage<?> one, ManagerMessage<?> other) {
        return one.event().getSecurityModel() == other.event().getSecurityModel()
                && one.event().getSecurityLevel() == other.event().getSecurityLevel()
                && Arrays.equals(one.event().getSecurityName(), other.event().getSecurityName())
                && one.pdu().equals(other.pdu());
    }
}
