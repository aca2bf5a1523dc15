package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes through a setter. Undo sets what the getter gave just before. */
public record SetterWriter<R, T>(
        Field<R, T> field, BiConsumer<? super R, ? super T> setter, BiConsumer<? super R, ? super T> check)
        implements Writer<R> {

    @Override
    public void test(Plan plan, VarBind varBind, Oid index, @Nullable Row<R> row) {
        R target = Writer.existing(row);
        T value = field.syntax().decode(varBind.value());
        plan.add(varBind.name(), Plan.checked(() -> {
            check.accept(target, value);
            return assignment(target, value);
        }));
    }

    private Change assignment(R target, T value) {
        return new Change() {
            private @Nullable T before;
            private boolean called;
            private boolean returned;

            @Override
            public void commit() {
                before = field.getter().apply(target);
                called = true;
                setter.accept(target, value);
                returned = true;
            }

            /** A setter that threw and changed nothing is not called again: it would only throw again. */
            @Override
            @SuppressWarnings("NullAway") // An instance that was absent is restored by setting null.
            public void undo() {
                if (returned || (called && !Objects.deepEquals(field.getter().apply(target), before))) {
                    setter.accept(target, before);
                }
            }
        };
    }
}
