package io.mibgraft.transport;

import java.time.Duration;

/**
 * What one connection may cost.
 *
 * @param pduBytes the largest PDU that is read; a larger one ends the connection
 * @param writeQueueBytes how much may wait for a peer that does not read, before the connection is ended
 * @param idleTimeout how long a subagent may take over one PDU, or be silent before TCP probes it or UDP forgets it
 * @param buffers the memory that the connection shares with others
 */
public record ConnectionLimits(
        Duration connectTimeout, int pduBytes, int writeQueueBytes, Duration idleTimeout, BufferQuota buffers) {
    /** Returns the limits of a connection to a master, which is the only one and is watched by pings. */
    public static ConnectionLimits ofSubagent(Duration connectTimeout, int pduBytes, int writeQueueBytes) {
        return new ConnectionLimits(
                connectTimeout, pduBytes, writeQueueBytes, Duration.ZERO, new BufferQuota(() -> Integer.MAX_VALUE));
    }
}
