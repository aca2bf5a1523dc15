package io.mibgraft.recording.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values of one device. Immutable. */
final class Recording implements Subtree {
    /** The longest subtrees that snmpd registers for its own objects have 12 arcs. */
    private static final int DEEPEST_REGION = 12;

    private static final int MAX_REGIONS = 2000;

    /**
     * The scalars that snmpd registers with their {@code .0}. Only these get an instance registration: after one of those on any other scalar, snmpd leaves it out of walks until it restarts.
     */
    private static final Set<Oid> HELD_AS_INSTANCES = Stream.of(
                    "4.24.6.0", "11.30.0", "92.1.1.1.0", "92.1.1.2.0", "92.1.2.1.0", "92.1.2.2.0")
            .map(Oid::parse)
            .map(Oid.MIB_2::append)
            .collect(Collectors.toUnmodifiableSet());

    private final NavigableMap<Oid, Value> values;

    Recording(NavigableMap<Oid, Value> values) {
        this.values = values;
    }

    int size() {
        return values.size();
    }

    Mib asMib(String name) {
        return Mib.module(name, Oid.NULL)
                .subtree(Oid.NULL, this)
                .register(regions())
                .maxAge(Duration.ofMinutes(1))
                .build();
    }

    /**
     * The longest registration wins, so a recording that registered {@code mib-2} would be hidden by snmpd's own
     * {@code sysDescr}. It registers deep down instead, which also leaves room for other providers in between.
     */
    private Set<Region> regions() {
        for (int depth = DEEPEST_REGION; ; depth--) {
            Set<Region> regions = new LinkedHashSet<>();
            for (Iterator<Oid> names = values.keySet().iterator(); names.hasNext() && regions.size() <= MAX_REGIONS; ) {
                regions.add(Region.subtree(rootFor(names.next(), depth)));
            }
            if (regions.size() <= MAX_REGIONS || depth == 1) {
                return regions;
            }
        }
    }

    /** Stops before an arc of 2^31 or more: snmpd mishandles a registration that has one. */
    private static Oid rootFor(Oid name, int depth) {
        int object = HELD_AS_INSTANCES.contains(name) ? name.size() : name.size() - 1;
        int length = 1;
        while (length < Math.min(depth, object) && name.arc(length) <= Integer.MAX_VALUE) {
            length++;
        }
        return name.prefix(length);
    }

    @Override
    public Value get(Oid name) {
        Value value = values.get(name);
        if (value != null) {
            return value;
        }
        Oid parent = name.prefix(Math.max(0, name.size() - 1));
        Oid sibling = values.higherKey(parent);
        return sibling != null && parent.contains(sibling) ? Value.NO_SUCH_INSTANCE : Value.NO_SUCH_OBJECT;
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        return Optional.ofNullable(values.higherEntry(name))
                .map(entry -> new VarBind(entry.getKey(), entry.getValue()));
    }
}
