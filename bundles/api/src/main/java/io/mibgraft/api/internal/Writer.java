package io.mibgraft.api.internal;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.VarBind;
import java.util.function.Function;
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
     * @param rows finds the instance's row in a reading, or gives null
     */
    void test(SetPlan plan, VarBind varBind, Oid index, Function<Reading, @Nullable Row<R>> rows);

    /** Returns the provider's row, or refuses with noCreation. */
    static <R> R existing(@Nullable Row<R> row) {
        R value = row == null ? null : row.value();
        if (value == null) {
            throw new SnmpException(ErrorStatus.NO_CREATION, "there is no such instance, and none can be created");
        }
        return value;
    }
}
