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
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The allocated index values (RFC 2741 §7.1.2). Numbers are generated from 1 up, and strings as their digits. */
final class Indexes {
    private static final Set<ValueType> INDEX_TYPES = EnumSet.of(
            ValueType.INTEGER,
            ValueType.GAUGE32,
            ValueType.TIME_TICKS,
            ValueType.OCTET_STRING,
            ValueType.OBJECT_IDENTIFIER,
            ValueType.IP_ADDRESS);

    private record Key(OctetString context, Oid object) {}

    private record Allocation(Key key, Value value) {
        int weight() {
            return Quotas.weightOf(key.object().size()
                    + (value instanceof Value.ObjectIdentifier oid ? oid.value().size() : 0));
        }
    }

    /** What is known of one index object. It outlives its values, so that NEW_INDEX never repeats one. */
    private static final class Pool {
        Set<Value> taken = new HashSet<>();
        long highest;
        long firstFree = 1;
    }

    private final Map<Key, Pool> pools = new HashMap<>();
    private final Map<Session, Set<Allocation>> bySession = new HashMap<>();
    private int count;

    Body.Response allocate(Session session, Body.IndexAllocate request, int limit) {
        List<VarBind> granted = new ArrayList<>();
        for (VarBind wanted : request.varBinds()) {
            Key key = new Key(request.context(), wanted.name());
            if (count < limit && pools.size() >= limit) {
                pools.values().removeIf(pool -> pool.taken.isEmpty());
            }
            AgentxError error = count >= limit
                    ? AgentxError.INDEX_NONE_AVAILABLE
                    : take(session, key, request.choice(), wanted.value(), granted);
            if (error != null) {
                granted.forEach(taken ->
                        free(session, new Allocation(new Key(request.context(), taken.name()), taken.value())));
                return new Body.Response(0, error.code(), Math.min(granted.size() + 1, 0xFFFF), request.varBinds());
            }
        }
        return Body.Response.of(granted);
    }

    private @Nullable AgentxError take(Session session, Key key, Choice choice, Value wanted, List<VarBind> granted) {
        if (!INDEX_TYPES.contains(wanted.type())
                || (wanted instanceof OctetString string && string.length() > Oid.MAX_ARCS)) {
            return AgentxError.INDEX_WRONG_TYPE;
        }
        Pool pool = pools.computeIfAbsent(key, first -> new Pool());
        if (!pool.taken.isEmpty() && pool.taken.iterator().next().type() != wanted.type()) {
            return AgentxError.INDEX_WRONG_TYPE;
        }
        Value value = switch (choice) {
            case SPECIFIC -> wanted;
            case NEW -> numbered(wanted.type(), pool.highest + 1);
            case ANY -> firstFree(pool, wanted.type());
        };
        if (value == null) {
            return AgentxError.INDEX_NONE_AVAILABLE;
        }
        if (!pool.taken.add(value)) {
            return AgentxError.INDEX_ALREADY_ALLOCATED;
        }
        count += new Allocation(key, value).weight();
        pool.highest = Math.max(pool.highest, numberOf(value));
        bySession.computeIfAbsent(session, first -> new HashSet<>()).add(new Allocation(key, value));
        granted.add(new VarBind(key.object(), value));
        return null;
    }

    private static @Nullable Value firstFree(Pool pool, ValueType type) {
        while (pool.taken.contains(numbered(type, pool.firstFree))) {
            pool.firstFree++;
        }
        return numbered(type, pool.firstFree);
    }

    private static @Nullable Value numbered(ValueType type, long number) {
        if (number > (type == ValueType.INTEGER ? Integer.MAX_VALUE : Oid.MAX_ARC)) {
            return null;
        }
        return switch (type) {
            case INTEGER -> new Value.Integer32((int) number);
            case GAUGE32 -> new Value.Gauge32(number);
            case TIME_TICKS -> new Value.TimeTicks(number);
            case OCTET_STRING -> OctetString.of(Long.toString(number));
            default -> null;
        };
    }

    private static long numberOf(Value value) {
        return switch (value.type()) {
            case INTEGER -> ((Value.Integer32) value).value();
            case GAUGE32 -> ((Value.Gauge32) value).value();
            case TIME_TICKS -> ((Value.TimeTicks) value).value();
            default ->
                value instanceof OctetString digits && digits.text().matches("[1-9]\\d{0,9}")
                        ? Long.parseLong(digits.text())
                        : 0;
        };
    }

    Body.Response deallocate(Session session, Body.IndexDeallocate request) {
        Set<Allocation> leaving = new HashSet<>();
        for (VarBind varBind : request.varBinds()) {
            Allocation allocation = new Allocation(new Key(request.context(), varBind.name()), varBind.value());
            if (!bySession.getOrDefault(session, Set.of()).contains(allocation) || !leaving.add(allocation)) {
                return new Body.Response(
                        0,
                        AgentxError.INDEX_NOT_ALLOCATED.code(),
                        Math.min(leaving.size() + 1, 0xFFFF),
                        request.varBinds());
            }
        }
        leaving.forEach(allocation -> free(session, allocation));
        return Body.Response.of(request.varBinds());
    }

    void removeAll(Session session) {
        List.copyOf(bySession.getOrDefault(session, Set.of())).forEach(allocation -> free(session, allocation));
        bySession.remove(session);
    }

    private void free(Session session, Allocation allocation) {
        requireNonNull(bySession.get(session)).remove(allocation);
        Pool pool = requireNonNull(pools.get(allocation.key()));
        pool.taken.remove(allocation.value());
        long number = numberOf(allocation.value());
        pool.firstFree = number > 0 ? Math.min(pool.firstFree, number) : pool.firstFree;
        count -= allocation.weight();
        pool.taken = pool.taken.isEmpty() ? new HashSet<>() : pool.taken; // a set never shrinks
    }
}
