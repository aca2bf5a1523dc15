package io.mibgraft.master.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.master.internal.agentx.SubagentConnection;
import io.mibgraft.master.internal.agentx.SubagentSession;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.transport.Strand;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** AGENTX-MIB (RFC 2742): the master's connections, sessions and registrations. */
public final class AgentxMib {
    public static final Oid ROOT = Oid.MIB_2.append(74);

    public static final Oid REGISTRATIONS = ROOT.append(1, 4, 2);

    private enum AdminStatus {
        UP,
        DOWN
    }

    /** transportDomainTcpIpv4, transportDomainTcpIpv6 and transportDomainLocal of RFC 3419. */
    private static final Oid DOMAINS = Oid.MIB_2.append(100, 1);

    private static final Syntax<Integer> VERSION = Syntax.integer(1, 255);
    private static final Syntax<Integer> SECONDS = Syntax.integer(0, 255);

    /** A subagent may register {@code .1} or name itself by anything. One arc gets a 0 after it, as in Net-SNMP; 0.0 stands for the rest. */
    static final Syntax<Oid> PEERS_OID = Syntax.OBJECT_IDENTIFIER.map(
            oid -> Stream.of(oid, oid.prefix(Math.min(2, oid.size())).append(0))
                    .filter(Oid::isEncodable)
                    .findFirst()
                    .orElse(Oid.ZERO_DOT_ZERO),
            oid -> oid);

    private final Subagents subagents;
    private final Strand strand;
    private final Set<SubagentSession> goingDown = new HashSet<>();

    public AgentxMib(Subagents subagents, Strand strand) {
        this.subagents = subagents;
        this.strand = strand;
    }

    /** Returns something that changes whenever the connections or the sessions do. */
    public Object version() {
        Subagents.Changes changes = subagents.changes();
        return List.of(changes.connections, changes.sessions);
    }

    public Mib mib(Supplier<Duration> defaultTimeout) {
        Subagents.Changes changes = subagents.changes();
        return Mib.module("AGENTX-MIB", ROOT.append(1))
                .group(
                        1,
                        "agentxGeneral",
                        group -> group.scalar(1, "agentxDefaultTimeout", SECONDS, () ->
                                        (int) Math.min(255, defaultTimeout.get().toSeconds()))
                                .scalar(2, "agentxMasterAgentXVer", VERSION, () -> 1))
                .group(
                        2,
                        "agentxConnection",
                        group -> group.scalar(
                                        1, "agentxConnTableLastChange", Syntax.TIME_TICKS, () -> changes.connections)
                                .table(2, "agentxConnectionTable", subagents::peers, AgentxMib::connectionColumns))
                .group(
                        3,
                        "agentxSession",
                        group -> group.scalar(
                                        1, "agentxSessionTableLastChange", Syntax.TIME_TICKS, () -> changes.sessions)
                                .table(2, "agentxSessionTable", subagents::sessions, this::sessionColumns))
                .group(
                        4,
                        "agentxRegistration",
                        group -> group.scalar(
                                        1,
                                        "agentxRegistrationTableLastChange",
                                        Syntax.TIME_TICKS,
                                        () -> changes.registrations)
                                .subtree(REGISTRATIONS, new RegistrationTable(subagents)))
                .build();
    }

    private static void connectionColumns(TableBuilder<SubagentConnection> table) {
        table.index(1, "agentxConnIndex", Syntax.UNSIGNED32, peer -> peer.index)
                .column(2, "agentxConnOpenTime", Syntax.TIME_TICKS, peer -> peer.openedAt)
                .column(
                        3,
                        "agentxConnTransportDomain",
                        Syntax.OBJECT_IDENTIFIER,
                        peer -> DOMAINS.append(peer.connection
                                .peer()
                                .map(address -> address.getAddress() instanceof Inet6Address ? 6 : 5)
                                .orElse(13)))
                .column(
                        4,
                        "agentxConnTransportAddress",
                        Syntax.octets(0, 255),
                        peer -> peer.connection.peer().map(AgentxMib::bytesOf).orElse(new byte[0]));
    }

    private static byte[] bytesOf(InetSocketAddress address) {
        byte[] host = address.getAddress().getAddress();
        return ByteBuffer.allocate(host.length + 2)
                .put(host)
                .putShort((short) address.getPort())
                .array();
    }

    private void sessionColumns(TableBuilder<SubagentSession> table) {
        table.index("agentxConnIndex", Syntax.UNSIGNED32, session -> session.peer.index)
                .index(1, "agentxSessionIndex", Syntax.UNSIGNED32, session -> Integer.toUnsignedLong(session.id))
                .column(2, "agentxSessionObjectID", PEERS_OID, session -> session.open.id())
                .column(
                        3,
                        "agentxSessionDescr",
                        Syntax.UTF8_STRING,
                        session -> session.open.description().text())
                .column(
                        4,
                        "agentxSessionAdminStatus",
                        Syntax.enumeration(AdminStatus.class),
                        session -> AdminStatus.UP,
                        this::setStatus)
                .column(5, "agentxSessionOpenTime", Syntax.TIME_TICKS, session -> session.openedAt)
                .column(6, "agentxSessionAgentXVer", VERSION, session -> 1)
                .column(7, "agentxSessionTimeout", SECONDS, session -> session.open.timeout());
    }

    /** The session is closed a moment later, which leaves time for an undo. */
    private void setStatus(SubagentSession session, AdminStatus status) {
        if (status == AdminStatus.UP) {
            goingDown.remove(session);
        } else if (goingDown.add(session)) {
            strand.schedule(Duration.ofMillis(100), () -> {
                if (goingDown.remove(session)) {
                    subagents.close(session, CloseReason.BY_MANAGER);
                }
            });
        }
    }
}
