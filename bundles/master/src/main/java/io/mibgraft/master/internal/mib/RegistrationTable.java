package io.mibgraft.master.internal.mib;

import io.mibgraft.api.Subtree;
import io.mibgraft.codec.Body;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.master.internal.agentx.SubagentSession;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** agentxRegistrationTable (RFC 2742). It can be very long, so it is read in place and never listed. */
final class RegistrationTable implements Subtree {
    private static final Oid ENTRY = AgentxMib.REGISTRATIONS.append(1);
    private static final int FIRST_COLUMN = 2;

    private static final List<Function<Body.Register, Value>> COLUMNS = List.of(
            Body.Register::context,
            row -> AgentxMib.PEERS_OID.encode(row.region().first()),
            row -> new Value.Gauge32(row.region().rangeSubid()),
            row -> new Value.Gauge32(row.region().upperBound()),
            row -> new Value.Gauge32(row.priority()),
            row -> new Value.Integer32(row.timeout()),
            row -> Syntax.TRUTH_VALUE.encode(row.region().isInstance()));

    private final Subagents subagents;

    /** By agentxConnIndex and agentxSessionIndex. */
    private final NavigableMap<Oid, SubagentSession> sessions = new TreeMap<>();

    RegistrationTable(Subagents subagents) {
        this.subagents = subagents;
        subagents
                .sessions()
                .forEach(session ->
                        sessions.put(Oid.NULL.append(session.peer.index, Integer.toUnsignedLong(session.id)), session));
    }

    @Override
    public Subtree snapshot() {
        return new RegistrationTable(subagents);
    }

    @Override
    public Value get(Oid name) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            Oid object = ENTRY.append(FIRST_COLUMN + column);
            if (object.contains(name)) {
                Oid index = indexIn(object, name);
                SubagentSession session = index.size() == 3 ? sessions.get(index.prefix(2)) : null;
                Registration row =
                        session == null ? null : subagents.regions.of(session).get(index.arc(2));
                return row == null
                        ? Value.NO_SUCH_INSTANCE
                        : COLUMNS.get(column).apply(row.request);
            }
        }
        return Value.NO_SUCH_OBJECT;
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            Oid object = ENTRY.append(FIRST_COLUMN + column);
            if (name.compareTo(object.subtreeEnd()) >= 0) {
                continue;
            }
            Oid after = object.contains(name) ? indexIn(object, name) : Oid.NULL;
            Oid first = after.prefix(Math.min(2, after.size()));
            for (Map.Entry<Oid, SubagentSession> session :
                    sessions.tailMap(first, true).entrySet()) {
                Oid index = session.getKey();
                Map.Entry<Long, Registration> row = subagents
                        .regions
                        .of(session.getValue())
                        .higherEntry(index.equals(first) && after.size() > 2 ? after.arc(2) : -1);
                if (row != null) {
                    return Optional.of(new VarBind(
                            object.append(index.arc(0), index.arc(1), row.getKey()),
                            COLUMNS.get(column).apply(row.getValue().request)));
                }
            }
        }
        return Optional.empty();
    }

    private static Oid indexIn(Oid object, Oid name) {
        return Oid.NULL.append(
                IntStream.range(object.size(), name.size()).mapToLong(name::arc).toArray());
    }
}
