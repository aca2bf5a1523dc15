package io.mibgraft.api.internal;

import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A named, typed getter: one value of a row. */
public record Field<R, T>(String name, Syntax<T> syntax, Function<? super R, ? extends @Nullable T> getter) {
    /** Returns the row's value, or null if it has none. */
    public @Nullable Value read(R row) {
        T value = getter.apply(row);
        try {
            return value == null ? null : syntax.encode(value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
