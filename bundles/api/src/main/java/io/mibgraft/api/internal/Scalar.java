package io.mibgraft.api.internal;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import org.jspecify.annotations.Nullable;

/** An object with the one instance {@code .0}. */
public record Scalar(Oid oid, Field<Oid, ?> field, @Nullable Writer<Oid> writer) implements Node {
    private static final Oid INSTANCE = Oid.of(0);

    @Override
    public Value get(Reading reading, Oid name) {
        reading.at(this, INSTANCE);
        Value value = name.equals(oid.append(INSTANCE)) ? field.read(name) : null;
        return value == null ? Value.NO_SUCH_INSTANCE : value;
    }

    @Override
    public @Nullable VarBind next(Reading reading, Oid name) {
        reading.at(this, INSTANCE);
        Oid instance = oid.append(INSTANCE);
        Value value = name.compareTo(instance) < 0 ? field.read(instance) : null;
        return value == null ? null : new VarBind(instance, value);
    }

    @Override
    public ModuleTree.Position positionOf(@Nullable Oid instance) {
        return new ModuleTree.Position(oid.append(INSTANCE), field.name());
    }

    @Override
    public void test(SetPlan plan, VarBind varBind) {
        Oid index = varBind.name().suffix(oid.size());
        field.admit(writer, varBind.value())
                .test(
                        plan,
                        varBind,
                        index,
                        reading -> index.equals(INSTANCE) ? new Row<>(index, varBind.name(), null) : null);
    }
}
