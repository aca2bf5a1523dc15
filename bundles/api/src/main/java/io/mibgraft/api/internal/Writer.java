package io.mibgraft.api.internal;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.VarBind;
import org.jspecify.annotations.Nullable;

/**
 * How a scalar or a column is written.
 *
 * @param <R> the Java type of a row; a scalar's is its instance
 */
public interface Writer<R> {
    /**
     * Tests a value that the syntax allows, and adds it to the plan.
     *
     * @param row null if there is no such instance
     */
    void test(Plan plan, VarBind varBind, Oid index, @Nullable Row<R> row);

    /** Returns the provider's row, or refuses with noCreation. */
    static <R> R existing(@Nullable Row<R> row) {
        R value = row == null ? null : row.value();
        if (value == null) {
            throw new SnmpException(ErrorStatus.NO_CREATION, "there is no such instance, and none can be created");
        }
        return value;
    }
}
