package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.security.Certificates;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Strand;
import java.net.SocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes subagents' connections and their administrative PDUs (RFC 2741 §7.1). */
public final class Subagents implements Connection.Listener {
    /** Hears what subagents do that concerns the rest of the master. */
    public interface Events {
        /** Takes a notification that starts with sysUpTime.0 and snmpTrapOID.0. */
        void notify(OctetString context, List<VarBind> varBinds);

        void capabilitiesChanged(OctetString context);
    }

    public static final Oid SYS_UP_TIME = Oid.MIB_2.append(1, 3, 0);
    public static final Oid SNMP_TRAP_OID = Oid.INTERNET.append(6, 3, 1, 1, 4, 1, 0);

    private static final Logger LOG = LoggerFactory.getLogger(Subagents.class);

    /** No SNMP request can name a longer one (RFC 3411 §3.3). */
    private static final int MAX_CONTEXT = 32;

    public final Regions regions = new Regions();
    public final SysOrRows capabilities;

    private final Strand strand;
    private final Uptime uptime;
    private final Supplier<MasterLimits> masterLimits;
    private final Events events;

    private final Map<Connection, SubagentConnection> peers = new LinkedHashMap<>();
    private final Changes changes = new Changes();
    private final LogThrottle refusals = LogThrottle.ofWarnings(LOG);
    private final Indexes indexes = new Indexes(refusals::log);
    private final SlicedWork leftovers;
    private final LogThrottle comings = LogThrottle.ofNotices(LOG);
    private Certificates.CertificateTable certificates = Certificates.CertificateTable.EMPTY;
    private Predicate<SocketAddress> sources = any -> true;
    private long lastPeer;
    private int lastSession;
    private int sessionCount;

    /** When each table of AGENTX-MIB last gained or lost a row. */
    public static final class Changes {
        public Duration connections = Duration.ZERO;
        public Duration sessions = Duration.ZERO;
        public Duration registrations = Duration.ZERO;
    }

    public Subagents(Strand strand, Uptime uptime, Supplier<MasterLimits> masterLimits, Events events) {
        this.strand = strand;
        this.uptime = uptime;
        this.masterLimits = masterLimits;
        this.events = events;
        this.leftovers = new SlicedWork(strand, () -> regions.removeLeftover() + indexes.removeLeftover());
        this.capabilities = new SysOrRows(uptime, events::capabilitiesChanged);
    }

    /** Puts the rules for certificates in force. A session whose rights have changed is closed, and may open again. */
    public void confine(Certificates.CertificateTable rules) {
        certificates = rules;
        sessions().stream()
                .filter(session -> !session.grants.equals(grantsOf(session.peer)))
                .forEach(session -> close(session, CloseReason.OTHER));
    }

    /** Says which network addresses subagents may come from, and closes the connections from any other. */
    public void allowSources(Predicate<SocketAddress> allowed) {
        sources = allowed;
        List.copyOf(peers.keySet()).forEach(this::closeIfFiltered);
    }

    private boolean closeIfFiltered(Connection connection) {
        boolean filtered = connection.peer().filter(peer -> !sources.test(peer)).isPresent();
        if (filtered) {
            refusals.log("A subagent at " + connection.peer().orElseThrow()
                    + " is turned away: sourceFilterType keeps it out");
            connection.close("its address is filtered");
        }
        return filtered;
    }

    private List<Certificates.Grant> grantsOf(SubagentConnection peer) {
        return peer.certificate.map(certificates::grantsOf).orElse(Certificates.Grant.ALL);
    }

    public Changes changes() {
        return changes;
    }

    public List<SubagentConnection> peers() {
        return List.copyOf(peers.values());
    }

    public List<SubagentSession> sessions() {
        return peers.values().stream()
                .flatMap(peer -> peer.sessions.values().stream())
                .toList();
    }

    @Override
    public void accepted(Connection connection) {
        if (closeIfFiltered(connection)) {
            return;
        }
        SubagentConnection peer = new SubagentConnection(++lastPeer, connection, uptime.now());
        if (peers.size() >= masterLimits.get().connections() && !peer.embedded) {
            refusals.log("A subagent is turned away: there are " + peers.size() + " connections; see maxConnections");
            connection.close("too many connections");
            return;
        }
        peers.put(connection, peer);
        changes.connections = peer.openedAt;
        closeIfUnused(peer);
    }

    private void closeIfUnused(SubagentConnection peer) {
        peer.unopened = strand.schedule(
                masterLimits.get().openTimeout(),
                () -> peer.connection.close("no session was opened; see openTimeout"));
    }

    @Override
    public void closed(Connection connection, String cause) {
        SubagentConnection peer = peers.remove(connection);
        if (peer != null) {
            if (peer.sessions.isEmpty() && cause.matches("(?s)TLS.*|.*(AgentX version|; see \\w+).*")) {
                refusals.log("A subagent at " + peer.address + " is turned away. " + cause);
            }
            changes.connections = uptime.now();
            List.copyOf(peer.sessions.values()).forEach(session -> forget(session, cause));
            peer.unopened.cancel();
            peer.expiry.cancel();
        }
    }

    @Override
    public void received(Connection connection, Pdu pdu) {
        SubagentConnection peer = peers.get(connection);
        if (peer == null) {
            return;
        }
        Header header = pdu.header();
        SubagentSession session = peer.sessions.get(header.sessionId());
        Body.Response response;
        if (pdu.body() instanceof Body.Open) {
            session = open(peer, pdu);
            header = new Header(
                    session == null ? 0 : session.id, header.transactionId(), header.packetId(), header.order());
            response = session == null ? Body.Response.of(AgentxError.OPEN_FAILED) : Body.Response.OK;
        } else if (session == null) {
            response = refusal(AgentxError.NOT_OPEN, pdu.body());
        } else if (pdu.body().context().length() > MAX_CONTEXT) {
            response = refusal(AgentxError.UNSUPPORTED_CONTEXT, pdu.body());
        } else if (!SubagentRights.allows(session.grants, pdu.body())) {
            refusals.log(session + " is denied a " + pdu.body().type() + ": it is outside its agentXClient lines");
            response = refusal(AgentxError.REQUEST_DENIED, pdu.body());
        } else {
            response = administer(session, pdu.body());
        }
        connection.send(new Pdu(
                header,
                new Body.Response(uptime.ticks().value(), response.error(), response.index(), response.varBinds())));
    }

    /** A refusal carries the request's varbinds (RFC 2741 §7.1, step 6). */
    private static Body.Response refusal(AgentxError error, Body request) {
        return new Body.Response(0, error.code(), 0, request.varBinds());
    }

    private @Nullable SubagentSession open(SubagentConnection peer, Pdu open) {
        if (sessionCount >= masterLimits.get().sessions() && !peer.embedded) {
            refusals.log("A subagent is turned away: there are " + sessionCount + " sessions; see maxSessions");
            return null;
        }
        peer.certificate = peer.connection.certificate();
        peer.certificate.ifPresent(certificate -> closeAtExpiry(peer, certificate));
        List<Certificates.Grant> grants = grantsOf(peer);
        if (grants.isEmpty()) {
            refusals.log("A subagent is turned away: no agentXClient line names "
                    + peer.certificate.orElseThrow().getSubjectX500Principal().getName());
            return null;
        }
        SubagentSession session = new SubagentSession(
                ++lastSession,
                peer,
                open,
                uptime.now(),
                strand,
                refusals,
                silent -> close(silent, CloseReason.TIMEOUTS));
        session.grants = grants;
        peer.sessions.put(session.id, session);
        peer.unopened.cancel();
        sessionCount++;
        if (peer.embedded) {
            regions.embeddedSessionsChanged(1);
        }
        changes.sessions = session.openedAt;
        comings.log(session + " is open");
        return session;
    }

    private void closeAtExpiry(SubagentConnection peer, X509Certificate certificate) {
        peer.expiry.cancel();
        peer.expiry = strand.schedule(
                Duration.between(Instant.now(), certificate.getNotAfter().toInstant()),
                () -> peer.connection.close("its certificate has expired"));
    }

    private Body.Response administer(SubagentSession session, Body request) {
        if (request instanceof Body.Register register) {
            return changed(
                    session, regions.add(session, register, masterLimits.get().regions()));
        } else if (request instanceof Body.Unregister unregister) {
            return changed(session, regions.remove(session, unregister));
        } else if (request instanceof Body.Notify notify) {
            return notify(notify);
        } else if (request instanceof Body.IndexAllocate allocate) {
            return indexes.allocate(session, allocate, masterLimits.get().indexes());
        } else if (request instanceof Body.IndexDeallocate deallocate) {
            return indexes.deallocate(session, deallocate);
        } else if (request instanceof Body.AddAgentCaps add) {
            Body.Response response =
                    capabilities.add(session, add, masterLimits.get().capabilities());
            if (!response.isOk()) {
                refusals.log(session + " is denied a row of sysORTable: there are too many; see maxCapabilities");
            }
            return response;
        } else if (request instanceof Body.RemoveAgentCaps remove) {
            return capabilities.remove(session, remove);
        } else if (request instanceof Body.Close close) {
            forget(session, "the subagent gave the reason " + close.reason());
            return Body.Response.OK;
        }
        return request instanceof Body.Ping ? Body.Response.OK : Body.Response.of(AgentxError.PROCESSING_ERROR);
    }

    private Body.Response changed(SubagentSession session, Body.Response response) {
        if (response.isOk()) {
            changes.registrations = uptime.now();
        } else if (response.error() == AgentxError.REQUEST_DENIED.code()) {
            refusals.log(session + " is denied a region: its range is too wide, or there are too many; see maxRegions");
        }
        return response;
    }

    private Body.Response notify(Body.Notify notify) {
        List<VarBind> varBinds = new ArrayList<>(notify.varBinds());
        boolean timed = !varBinds.isEmpty() && varBinds.get(0).name().equals(SYS_UP_TIME);
        if (!timed) {
            varBinds.add(0, new VarBind(SYS_UP_TIME, uptime.ticks()));
        }
        int fault = 0;
        if (varBinds.get(0).value().type() != ValueType.TIME_TICKS) {
            fault = 1;
        } else if (varBinds.size() < 2
                || !varBinds.get(1).name().equals(SNMP_TRAP_OID)
                || varBinds.get(1).value().type() != ValueType.OBJECT_IDENTIFIER) {
            fault = timed ? 2 : 1;
        } else {
            events.notify(notify.context(), varBinds);
        }
        return new Body.Response(0, fault == 0 ? 0 : AgentxError.PROCESSING_ERROR.code(), fault, notify.varBinds());
    }

    /** Ends a session. Net-SNMP's library ignores a Close, so a connection with no other session is closed too. */
    public void close(SubagentSession session, CloseReason reason) {
        if (session.peer.sessions.containsKey(session.id)) {
            session.sendClose(reason);
            forget(session, "the master gave the reason " + reason);
            if (session.peer.sessions.isEmpty()) {
                session.peer.connection.close("its last session was closed");
            }
        }
    }

    private void forget(SubagentSession session, String cause) {
        session.peer.sessions.remove(session.id);
        sessionCount--;
        if (session.peer.embedded) {
            regions.embeddedSessionsChanged(-1);
        }
        changes.sessions = uptime.now();
        changes.registrations = regions.of(session).isEmpty() ? changes.registrations : changes.sessions;
        regions.end(session);
        indexes.end(session);
        leftovers.run();
        capabilities.removeAll(session);
        session.end();
        if (session.peer.sessions.isEmpty()) {
            closeIfUnused(session.peer);
        }
        comings.log(session + " is closed: " + cause);
    }
}
