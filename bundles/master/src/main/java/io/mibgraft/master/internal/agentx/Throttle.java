package io.mibgraft.master.internal.agentx;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** A warning that a peer can cause at will. It is logged at most once a minute, with a count of those left out. */
public final class Throttle {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Logger log;
    private long loggedAt = System.nanoTime() - QUIET_NANOS;
    private long leftOut;

    public Throttle(Logger log) {
        this.log = log;
    }

    public synchronized void warn(String message) {
        if (System.nanoTime() - loggedAt < QUIET_NANOS) {
            leftOut++;
            return;
        }
        log.warn("{}{}", message, leftOut == 0 ? "" : " (and " + leftOut + " like it, not logged)");
        loggedAt = System.nanoTime();
        leftOut = 0;
    }
}
