package io.mibgraft.transport;

import io.mibgraft.codec.Codec;
import java.time.Duration;

/**
 * What one connection may cost. Immutable.
 */
public final class Limits {
    /** 5 s to connect, PDUs of 1 MiB, 4 MiB waiting to be written, and a minute of silence. */
    public static final Limits DEFAULT =
            new Limits(Duration.ofSeconds(5), Codec.DEFAULT_LIMIT, 4 << 20, Duration.ofMinutes(1));

    private final Duration connectTimeout;
    private final int pduBytes;
    private final int writeQueueBytes;
    private final Duration idleTimeout;

    private Limits(Duration connectTimeout, int pduBytes, int writeQueueBytes, Duration idleTimeout) {
        this.idleTimeout = idleTimeout;
        this.connectTimeout = connectTimeout;
        this.pduBytes = pduBytes;
        this.writeQueueBytes = writeQueueBytes;
    }

    public Duration connectTimeout() {
        return connectTimeout;
    }

    public Limits withConnectTimeout(Duration timeout) {
        return new Limits(timeout, pduBytes, writeQueueBytes, idleTimeout);
    }

    /** Returns the size of the largest PDU that is read. A larger one ends the connection. */
    public int pduBytes() {
        return pduBytes;
    }

    public Limits withPduBytes(int bytes) {
        return new Limits(connectTimeout, bytes, writeQueueBytes, idleTimeout);
    }

    /** Returns how much may wait for a peer that does not read, before the connection is ended. */
    public int writeQueueBytes() {
        return writeQueueBytes;
    }

    public Limits withWriteQueueBytes(int bytes) {
        return new Limits(connectTimeout, pduBytes, bytes, idleTimeout);
    }

    /** Returns how long a subagent on UDP may be silent before it is forgotten. */
    public Duration idleTimeout() {
        return idleTimeout;
    }

    public Limits withIdleTimeout(Duration timeout) {
        return new Limits(connectTimeout, pduBytes, writeQueueBytes, timeout);
    }
}
