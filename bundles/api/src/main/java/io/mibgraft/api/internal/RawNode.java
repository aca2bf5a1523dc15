package io.mibgraft.api.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Subtree;
import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import org.jspecify.annotations.Nullable;

/** A provider's own {@link Subtree}, held to its part of the tree and to SNMP's order. */
public record RawNode(Oid oid, Subtree subtree) implements Node {
    @Override
    public Value get(Reading reading, Oid name) {
        reading.at(this, name);
        Value value = requireNonNull(reading.once(this, subtree::snapshot).get(name), "Subtree.get returned null");
        return value.type() == ValueType.END_OF_MIB_VIEW ? Value.NO_SUCH_OBJECT : carried(value);
    }

    @Override
    public @Nullable VarBind next(Reading reading, Oid name) {
        Oid start = name;
        if (!oid.contains(name)) {
            Value atRoot = get(reading, oid);
            if (!atRoot.type().isException()) {
                return new VarBind(oid, atRoot);
            }
            start = oid;
        }
        reading.after(this, start);
        VarBind found = reading.once(this, subtree::snapshot).next(start).orElse(null);
        if (found != null
                && (found.name().compareTo(start) <= 0 || found.value().type().isException())) {
            throw new IllegalStateException(
                    "Subtree.next(" + start + ") must return a value after that name, but returned " + found);
        }
        return found != null && oid.contains(found.name()) ? carried(found) : null;
    }

    /** The objects of a raw tree are not known, but a scalar shows by its instance. */
    @Override
    public @Nullable VarBind readAhead(Reading reading, Oid instance) {
        return instance.arc(instance.size() - 1) == 0 ? null : next(reading, instance);
    }

    @Override
    public ModuleTree.Position positionOf(@Nullable Oid name) {
        return new ModuleTree.Position(name == null ? oid : name, "a raw subtree");
    }

    /** Returns a varbind that no syntax has checked, or throws if SNMP cannot carry one of its OIDs. */
    public static VarBind carried(VarBind varBind) {
        varBind.name().requireEncodable();
        carried(varBind.value());
        return varBind;
    }

    private static Value carried(Value value) {
        if (value instanceof Value.ObjectIdentifier identifier) {
            identifier.value().requireEncodable();
        }
        return value;
    }

    @Override
    public void test(SetPlan plan, VarBind varBind) {
        plan.addTo(oid, varBind.name(), varBind, subtree::set);
    }
}
