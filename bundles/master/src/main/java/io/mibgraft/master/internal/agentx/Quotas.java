package io.mibgraft.master.internal.agentx;

import java.time.Duration;

/** How much the master holds for subagents and managers, and for how long. The settings say what each means. */
public record Quotas(
        int connections,
        int sessions,
        int regions,
        int indexes,
        int requests,
        int varBinds,
        int repetitions,
        int notifications,
        int pduBytes,
        int writeQueueBytes,
        Duration openTimeout,
        Duration idleTimeout) {
    /** For a master that has no settings yet, and so listens nowhere. */
    public static final Quotas UNCONFIGURED = new Quotas(
            0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0, 0, 0, 0, 0, Duration.ofSeconds(10), Duration.ZERO);

    /** Returns how many times something with this many arcs counts, so that long OIDs cannot fill the heap. */
    static int weightOf(int arcs) {
        return 1 + arcs / 32;
    }
}
