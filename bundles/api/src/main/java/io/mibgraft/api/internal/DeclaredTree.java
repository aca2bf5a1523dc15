package io.mibgraft.api.internal;

import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The nodes of a module, as one tree. */
public final class DeclaredTree implements Subtree {
    private final NavigableMap<Oid, Node> nodes;
    private final Supplier<Reading> reading;

    public DeclaredTree(NavigableMap<Oid, Node> nodes) {
        this(nodes, Reading::new);
    }

    private DeclaredTree(NavigableMap<Oid, Node> nodes, Supplier<Reading> reading) {
        this.nodes = nodes;
        this.reading = reading;
    }

    @Override
    public Subtree snapshot() {
        Reading shared = new Reading();
        return new DeclaredTree(nodes, () -> shared);
    }

    @Override
    public Value get(Oid name) {
        Node node = around(name);
        return node == null ? Value.NO_SUCH_OBJECT : node.get(reading.get(), name);
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        Reading current = reading.get();
        Node node = around(name);
        VarBind found = node == null ? null : node.next(current, name);
        if (found == null) {
            Iterator<Node> following = nodes.tailMap(name, false).values().iterator();
            while (found == null && following.hasNext()) {
                found = following.next().next(current, name);
            }
        }
        return Optional.ofNullable(found);
    }

    private @Nullable Node around(Oid name) {
        Map.Entry<Oid, Node> floor = nodes.floorEntry(name);
        return floor != null && floor.getKey().contains(name) ? floor.getValue() : null;
    }
}
