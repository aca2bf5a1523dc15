package io.mibgraft.api.internal;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A named, typed getter: one value of a row. */
public record Field<R, T>(String name, Syntax<T> syntax, Function<? super R, ? extends @Nullable T> getter) {
    /** Returns the row's value, or null if it has none. A NaN that the syntax refuses counts as none. */
    public @Nullable Value read(R row) {
        T value = getter.apply(row);

        try {
            return value == null ? null : syntax.encode(value);
        } catch (IllegalArgumentException e) {
            if (isNaN(value)) {
                return null;
            }
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    /** The same for a part of an instance's name, where an OID may have any arcs. */
    @Nullable
    Value readAsIndex(R row) {
        if (syntax.equals(Syntax.OBJECT_IDENTIFIER)) {
            return getter.apply(row) instanceof Oid oid ? new Value.ObjectIdentifier(oid) : null;
        }
        return read(row);
    }

    private static boolean isNaN(@Nullable Object value) {
        return (value instanceof Double wide && wide.isNaN()) || (value instanceof Float narrow && narrow.isNaN());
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
