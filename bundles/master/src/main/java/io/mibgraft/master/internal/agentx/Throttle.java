package io.mibgraft.master.internal.agentx;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** Warnings that a peer can cause at will. In any minute, ten different ones are logged, each once. */
public final class Throttle {
    private static final long MINUTE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final int PER_MINUTE = 10;

    private final Logger log;
    private final Set<String> logged = new HashSet<>();
    private long minuteStart = System.nanoTime();
    private long leftOut;

    public Throttle(Logger log) {
        this.log = log;
    }

    /** Messages that differ only in a peer's port count as the same. */
    public synchronized void warn(String message) {
        if (System.nanoTime() - minuteStart > MINUTE_NANOS) {
            minuteStart = System.nanoTime();
            logged.clear();
        }
        if (logged.size() >= PER_MINUTE || !logged.add(message.replaceAll(":\\d+", ""))) {
            leftOut++;
            return;
        }
        log.warn("{}{}", message, leftOut == 0 ? "" : " (after " + leftOut + " warnings that were not logged)");
        leftOut = 0;
    }
}
