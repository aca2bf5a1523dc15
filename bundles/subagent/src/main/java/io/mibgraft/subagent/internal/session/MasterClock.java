package io.mibgraft.subagent.internal.session;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Knows when the master's sysUpTime was zero, which a TimeStamp is counted from (RFC 2579). Any thread may read it. */
public final class MasterClock {
    /** Two estimates that differ by less are of the same start. */
    private static final Duration TOLERANCE = Duration.ofMillis(250);

    private final Runnable moved;
    private volatile @Nullable Instant start;

    /** Takes what to run when earlier time stamps have become wrong. */
    public MasterClock(Runnable moved) {
        this.moved = moved;
    }

    /**
     * Takes the uptime in an answer. The start stays as long as it fits, since pollers take any change of a time stamp for
     * a new event. It moves when the master restarts, sysUpTime wraps, or the wall clock is set.
     */
    void heard(Duration uptime, Instant askedAt, Instant answeredAt) {
        Instant latest = answeredAt.minus(uptime);
        Instant known = start;
        if (known == null
                || known.isBefore(askedAt.minus(uptime).minus(TOLERANCE))
                || known.isAfter(latest.plus(TOLERANCE))) {
            start = latest;
            moved.run();
        }
    }

    public Duration timeStampOf(Instant event) {
        Instant known = start;
        return known == null || event.isBefore(known) ? Duration.ZERO : Duration.between(known, event);
    }
}
