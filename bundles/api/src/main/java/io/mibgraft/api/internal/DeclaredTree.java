package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The nodes of a module, as one tree. */
public final class DeclaredTree implements ModuleTree {
    private final NavigableMap<Oid, Node> nodes;
    private final Supplier<Reading> reading;

    public DeclaredTree(NavigableMap<Oid, Node> nodes) {
        this(nodes, Reading::new);
    }

    private DeclaredTree(NavigableMap<Oid, Node> nodes, Supplier<Reading> reading) {
        this.nodes = nodes;
        this.reading = reading;
    }

    /** A new snapshot reuses the rows that the last call has just listed, so that a slow table is not listed twice. */
    @Override
    public ModuleTree snapshot() {
        Reading shared = reading.get().renewed();
        return new DeclaredTree(nodes, () -> shared);
    }

    @Override
    public Value get(Oid name) {
        Node node = around(name);
        return node == null ? Value.NO_SUCH_OBJECT : node.get(reading.get().begin(), name);
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        Reading current = reading.get().begin();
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

    @Override
    public void readAhead(Oid instance, Predicate<VarBind> wantsMore) {
        Node node = around(instance);
        if (node != null) {
            node.readAhead(reading.get().begin(), instance, wantsMore);
        }
    }

    @Override
    public Optional<Position> position() {
        return reading.get().position();
    }

    @Override
    public Change set(List<VarBind> varBinds) {
        SetPlan plan = new SetPlan();
        for (VarBind varBind : varBinds) {
            SetPlan.blaming(varBind.name(), ErrorStatus.GEN_ERR, () -> {
                Node node = around(varBind.name());
                if (node == null) {
                    throw new SnmpException(ErrorStatus.NOT_WRITABLE, "there is no such object");
                }
                node.test(plan, varBind);
            });
        }
        return plan.prepare();
    }

    private @Nullable Node around(Oid name) {
        Map.Entry<Oid, Node> floor = nodes.floorEntry(name);
        return floor != null && floor.getKey().contains(name) ? floor.getValue() : null;
    }
}
