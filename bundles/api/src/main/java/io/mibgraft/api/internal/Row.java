package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import org.jspecify.annotations.Nullable;

/**
 * A row under the index that it has in instance names.
 *
 * @param value the provider's row, if it has one
 * @param draft the row that a manager is working on, if any; it hides the provider's
 */
public record Row<R>(Oid index, @Nullable R value, @Nullable Draft draft) {
    @Nullable
    Value read(Field<R, ?> field) {
        if (draft != null) {
            return draft.cells().valueOf(field.name());
        }
        return value == null ? null : field.read(value);
    }
}
