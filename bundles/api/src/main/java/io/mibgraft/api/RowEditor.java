package io.mibgraft.api;

import io.mibgraft.smi.SnmpException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Keeps the active rows of a table that managers create rows in. Rows that are notReady or notInService are kept by the
 * library, and the editor never sees them.
 *
 * @param <R> the Java type of a row
 */
@ConsumerType
public interface RowEditor<R> {
    /** Returns an editor made of these three. */
    static <R> RowEditor<R> of(
            Function<Cells, ? extends R> build, Consumer<? super R> add, Consumer<? super R> remove) {
        return new RowEditor<>() {
            @Override
            public R build(Cells cells) {
                return build.apply(cells);
            }

            @Override
            public void add(R row) {
                add.accept(row);
            }

            @Override
            public void remove(R row) {
                remove.accept(row);
            }
        };
    }

    /**
     * Makes a row without putting it to use, since the SET may still fail. An {@link IllegalArgumentException} refuses
     * the values with inconsistentValue, and an {@link SnmpException} with its own status.
     */
    R build(Cells cells);

    /** Puts a row to use. */
    void add(R row);

    /** Takes a row out of use. */
    void remove(R row);

    /** Swaps an active row for one with changed columns. */
    default void replace(R before, R after) {
        remove(before);
        add(after);
    }

    /** Throws, as {@link #build} does, if an active row may not be changed like this now. */
    default void checkReplace(R before, R after) {}

    /** Throws, as {@link #build} does, if an active row may not be suspended or destroyed now. */
    default void checkRemove(R row) {}
}
