package io.mibgraft.master.internal.agentx;

import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** One subagent's connection, which may carry several sessions. */
public final class Peer {
    public final long index;
    public final Connection connection;
    public final Duration openedAt;
    public final boolean embedded;

    final Map<Integer, Session> sessions = new LinkedHashMap<>();
    Strand.Timer unopened = Strand.Timer.NONE;

    Peer(long index, Connection connection, Duration openedAt) {
        this.index = index;
        this.connection = connection;
        this.openedAt = openedAt;
        this.embedded = connection instanceof EmbeddedTransport.End;
    }
}
