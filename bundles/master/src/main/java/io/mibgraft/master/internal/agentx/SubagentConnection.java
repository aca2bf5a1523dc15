package io.mibgraft.master.internal.agentx;

import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Strand;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One subagent's connection, which may carry several sessions. */
public final class SubagentConnection {
    public final long index;
    public final Connection connection;
    public final Duration openedAt;
    public final boolean embedded;

    final String address;
    final Map<Integer, SubagentSession> sessions = new LinkedHashMap<>();
    Optional<X509Certificate> certificate = Optional.empty();
    Strand.Timer unopened = Strand.Timer.NONE;
    Strand.Timer expiry = Strand.Timer.NONE;

    SubagentConnection(long index, Connection connection, Duration openedAt) {
        this.index = index;
        this.connection = connection;
        this.openedAt = openedAt;
        this.address = connection.peer().map(InetSocketAddress::toString).orElse("this host");
        this.embedded = connection instanceof EmbeddedTransport.End;
    }
}
