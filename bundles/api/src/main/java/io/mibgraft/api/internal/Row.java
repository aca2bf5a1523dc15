package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import org.jspecify.annotations.Nullable;

/** A provider's row, and the index that it has in instance names. */
record Row<R>(Oid index, R value) {
    @Nullable
    Value read(Field<R, ?> field) {
        return field.read(value);
    }
}
