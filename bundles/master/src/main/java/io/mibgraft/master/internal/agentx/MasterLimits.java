package io.mibgraft.master.internal.agentx;

import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.ConnectionLimits;
import java.time.Duration;

/** How much the master holds for subagents and managers, and for how long. The settings say what each means. */
public record MasterLimits(
        int connections,
        int sessions,
        int regions,
        int indexes,
        int capabilities,
        int requests,
        int varBinds,
        int repetitions,
        int notifications,
        int pduBytes,
        int writeQueueBytes,
        int bufferBytes,
        Duration openTimeout,
        Duration idleTimeout) {
    /** The wait for the address of a host to listen on. */
    private static final Duration LOOK_UP = Duration.ofSeconds(5);

    /** For a master that has no settings yet, and so listens nowhere. */
    public static final MasterLimits UNCONFIGURED = new MasterLimits(
            0,
            0,
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            Duration.ofSeconds(10),
            Duration.ZERO);

    /** Returns the limits of each subagent's connection. */
    public ConnectionLimits ofConnections(BufferQuota buffers) {
        return new ConnectionLimits(LOOK_UP, pduBytes, writeQueueBytes, idleTimeout, buffers);
    }

    /** Returns an entry's weight toward a limit. Long OIDs weigh more, so that they cannot fill the heap. */
    static int weightOf(int arcs) {
        return 1 + arcs / 32;
    }
}
