package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.Printable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts and logs what one receiver does not get. The first loss of each cause is logged at once, and the rest are summed up. Any thread may call it. */
final class SinkLosses {
    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);
    private static final int SUMMARY_SECONDS = 10;
    private static final int MAX_CAUSES = 10;

    private final SinkSettings receiver;
    private final ScheduledExecutorService timer;

    /** For each recent cause, the losses that have not been logged yet. */
    private final Map<String, Long> unlogged = new LinkedHashMap<>();

    private long total;
    private String lastCause = "";

    SinkLosses(SinkSettings receiver, ScheduledExecutorService timer) {
        this.receiver = receiver;
        this.timer = timer;
    }

    synchronized void add(String why) {
        total++;
        lastCause = Printable.of(why);
        if (unlogged.isEmpty()) {
            sumUpLater();
        }
        String cause = unlogged.size() < MAX_CAUSES || unlogged.containsKey(lastCause) ? lastCause : "for other causes";
        if (unlogged.merge(cause, 0L, (count, none) -> count + 1) == 0) {
            LOG.warn("A notification to {} is lost: {}", receiver, cause);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Logging does not fail.
    private void sumUpLater() {
        timer.schedule(
                () -> {
                    synchronized (this) {
                        sumUp();
                        if (!unlogged.isEmpty()) {
                            sumUpLater();
                        }
                    }
                },
                SUMMARY_SECONDS,
                TimeUnit.SECONDS);
    }

    synchronized void sumUp() {
        unlogged.values().removeIf(count -> count == 0);
        unlogged.forEach(
                (cause, count) -> LOG.warn("{} more notifications to {} are lost: {}", count, receiver, cause));
        unlogged.replaceAll((cause, count) -> 0L);
    }

    synchronized long total() {
        return total;
    }

    synchronized String lastCause() {
        return lastCause;
    }
}
