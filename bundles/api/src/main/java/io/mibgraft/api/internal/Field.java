package io.mibgraft.api.internal;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.SnmpException;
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

    /** Makes the checks of RFC 3416 §4.2.5 that come before the instance is looked at, and returns the writer. */
    Writer<R> admit(@Nullable Writer<R> writer, Value value) {
        if (writer == null) {
            throw new SnmpException(ErrorStatus.NOT_WRITABLE, name + " is read-only");
        }
        syntax.decode(value);
        return writer;
    }
}
