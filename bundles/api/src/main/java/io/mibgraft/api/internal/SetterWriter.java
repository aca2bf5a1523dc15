package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes through a setter. Undo sets what the getter gave just before. */
public record SetterWriter<R, T>(
        Field<R, T> field, BiConsumer<? super R, ? super T> setter, BiConsumer<? super R, ? super T> check)
        implements Writer<R> {

    @Override
    public void test(SetPlan plan, VarBind varBind, Oid index, Function<Reading, @Nullable Row<R>> rows) {
        R tested = Writer.existing(rows.apply(plan.reading));
        T value = field.syntax().decode(varBind.value());
        // A setter may swap an immutable row for a new one, so after one has run the row is looked up again.
        Supplier<R> current = () ->
                Optional.ofNullable(rows.apply(new Reading())).map(Row::value).orElse(tested);
        Supplier<R> target = plan.writesAgain(tested) ? current : () -> tested;
        plan.add(varBind.name(), SetPlan.checked(() -> {
            check.accept(tested, value);
            return assignment(target, current, value);
        }));
    }

    private Change assignment(Supplier<R> target, Supplier<R> current, T value) {
        return new Change() {
            private @Nullable T before;
            private boolean called;
            private boolean returned;

            @Override
            public void commit() {
                R row = target.get();
                before = copyOf(field.getter().apply(row));
                called = true;
                setter.accept(row, value);
                returned = true;
            }

            /** A setter that threw and changed nothing is not called again: it would only throw again. */
            @Override
            @SuppressWarnings("NullAway") // An instance that was absent is restored by setting null.
            public void undo() {
                R row = current.get();
                if (returned || (called && !Objects.deepEquals(field.getter().apply(row), before))) {
                    setter.accept(row, before);
                }
            }
        };
    }

    /** A setter may change a set or an array in place. */
    private @Nullable T copyOf(@Nullable T value) {
        return value instanceof Set || value instanceof byte[]
                ? field.syntax().decode(field.syntax().encode(value))
                : value;
    }
}
