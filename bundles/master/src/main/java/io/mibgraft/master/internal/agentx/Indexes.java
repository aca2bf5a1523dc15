package io.mibgraft.master.internal.agentx;

import static java.util.Objects.requireNonNull;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The allocated index values (RFC 2741 §7.1.2). Those of a session that has ended are leftovers, as in {@link Regions}. */
final class Indexes {
    private static final Set<ValueType> INDEX_TYPES = EnumSet.of(
            ValueType.INTEGER,
            ValueType.GAUGE32,
            ValueType.TIME_TICKS,
            ValueType.OCTET_STRING,
            ValueType.OBJECT_IDENTIFIER,
            ValueType.IP_ADDRESS);

    private record IndexKey(OctetString context, Oid object) {}

    /** This many index objects are free. Each further one counts as one value toward maxIndexes. */
    private static final int FREE_POOLS = 1000;

    /** This many index objects are remembered after their last value has gone, so that NEW_INDEX repeats none. */
    private static final int MAX_IDLE_POOLS = 10_000;

    /** All values of an index object share its one copy of the key. */
    private record Pool(IndexKey key, IndexPool<Allocation> values) {}

    private static final class Allocation {
        final SubagentSession session;
        final Pool pool;
        final Value value;

        Allocation(SubagentSession session, Pool pool, Value value) {
            this.session = session;
            this.pool = pool;
            this.value = value;
        }

        int weight() {
            return MasterLimits.weightOf(pool.key().object().size()
                    + (value instanceof Value.ObjectIdentifier oid ? oid.value().size() : 0));
        }
    }

    private final Map<IndexKey, Pool> pools = new HashMap<>();
    private final Set<IndexKey> idle = new LinkedHashSet<>();
    private final Map<SubagentSession, Set<Allocation>> bySession = new HashMap<>();
    private final Set<SubagentSession> ended = new LinkedHashSet<>();
    private final Consumer<String> refusals;
    private int count;

    Indexes(Consumer<String> refusals) {
        this.refusals = refusals;
    }

    Body.Response allocate(SubagentSession session, Body.IndexAllocate request, int limit) {
        List<Allocation> granted = new ArrayList<>();
        for (VarBind wanted : request.varBinds()) {
            AgentxError error;
            if (!makeRoom(limit - 1)) {
                refusals.accept(session + " is denied an index: there are too many; see maxIndexes");
                error = AgentxError.INDEX_NONE_AVAILABLE;
            } else {
                error = take(
                        session,
                        new IndexKey(request.context(), wanted.name()),
                        request.choice(),
                        wanted.value(),
                        granted);
            }
            if (error != null) {
                granted.forEach(this::free);
                return new Body.Response(0, error.code(), Math.min(granted.size() + 1, 0xFFFF), request.varBinds());
            }
        }
        return Body.Response.of(granted.stream()
                .map(taken -> new VarBind(taken.pool.key().object(), taken.value))
                .toList());
    }

    /** Frees leftovers until at most so many values count toward the limit, and tells whether that is so now. */
    private boolean makeRoom(int most) {
        while (count + Math.max(0, pools.size() - idle.size() - FREE_POOLS) > most) {
            if (removeLeftover() == 0) {
                return false;
            }
        }
        return true;
    }

    private @Nullable AgentxError take(
            SubagentSession session, IndexKey key, Choice choice, Value wanted, List<Allocation> granted) {
        Pool pool = pools.getOrDefault(key, new Pool(key, new IndexPool<>()));
        if (!INDEX_TYPES.contains(wanted.type())
                || (wanted instanceof OctetString string && string.length() > Oid.MAX_ARCS)) {
            return AgentxError.INDEX_WRONG_TYPE;
        }
        while (!pool.values().accepts(wanted.type())) {
            if (removeLeftover() == 0) {
                return AgentxError.INDEX_WRONG_TYPE;
            }
        }
        Value value = switch (choice) {
            case SPECIFIC -> wanted;
            case NEW -> pool.values().unused(wanted.type());
            case ANY -> pool.values().free(wanted.type());
        };
        if (value == null) {
            refusals.accept(session + " is denied an index: no value of " + key.object()
                    + " is left, or its type is not generated");
            return AgentxError.INDEX_NONE_AVAILABLE;
        }
        Allocation holder = pool.values().holderOf(value);
        if (holder != null && ended.contains(holder.session)) {
            free(holder);
        } else if (holder != null) {
            return AgentxError.INDEX_ALREADY_ALLOCATED;
        }
        Allocation allocation = new Allocation(session, pool, value);
        pools.put(key, pool);
        idle.remove(key);
        pool.values().take(value, allocation);
        count += allocation.weight();
        bySession.computeIfAbsent(session, first -> new LinkedHashSet<>()).add(allocation);
        granted.add(allocation);
        return null;
    }

    Body.Response deallocate(SubagentSession session, Body.IndexDeallocate request) {
        Set<Allocation> leaving = new HashSet<>();
        for (VarBind varBind : request.varBinds()) {
            Pool pool = pools.get(new IndexKey(request.context(), varBind.name()));
            Allocation allocation = pool == null || pool.values().isEmpty()
                    ? null
                    : pool.values().holderOf(varBind.value());
            if (allocation == null || !allocation.session.equals(session) || !leaving.add(allocation)) {
                return new Body.Response(
                        0,
                        AgentxError.INDEX_NOT_ALLOCATED.code(),
                        Math.min(leaving.size() + 1, 0xFFFF),
                        request.varBinds());
            }
        }
        leaving.forEach(this::free);
        return Body.Response.of(request.varBinds());
    }

    /** Makes leftovers of a session's values. */
    void end(SubagentSession session) {
        if (bySession.containsKey(session)) {
            ended.add(session);
        }
    }

    /** Frees one leftover, and returns 1, or 0 if there is none. */
    int removeLeftover() {
        if (ended.isEmpty()) {
            return 0;
        }
        free(requireNonNull(bySession.get(ended.iterator().next())).iterator().next());
        return 1;
    }

    private void free(Allocation allocation) {
        bySession.computeIfPresent(
                allocation.session, (same, held) -> held.remove(allocation) && held.isEmpty() ? null : held);
        if (!bySession.containsKey(allocation.session)) {
            ended.remove(allocation.session);
        }
        allocation.pool.values().release(allocation.value);
        count -= allocation.weight();
        if (allocation.pool.values().isEmpty() && idle.add(allocation.pool.key()) && idle.size() > MAX_IDLE_POOLS) {
            IndexKey oldest = idle.iterator().next();
            idle.remove(oldest);
            pools.remove(oldest);
        }
    }
}
