package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object with the one instance {@code .0}. */
public final class Scalar<T> implements Node {
    private final Oid oid;
    private final Oid instance;
    private final Field<Oid, T> field;

    public Scalar(String name, Oid oid, Syntax<T> syntax, Supplier<? extends @Nullable T> getter) {
        this.oid = oid;
        this.instance = oid.append(0);
        this.field = new Field<>(name, syntax, only -> getter.get());
    }

    @Override
    public Oid oid() {
        return oid;
    }

    @Override
    public Value get(Reading reading, Oid name) {
        Value value = name.equals(instance) ? field.read(instance) : null;
        return value == null ? Value.NO_SUCH_INSTANCE : value;
    }

    @Override
    public @Nullable VarBind next(Reading reading, Oid name) {
        Value value = name.compareTo(instance) < 0 ? field.read(instance) : null;
        return value == null ? null : new VarBind(instance, value);
    }
}
