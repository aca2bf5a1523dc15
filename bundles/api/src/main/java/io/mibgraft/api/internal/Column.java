package io.mibgraft.api.internal;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One column of a table. */
public record Column<R>(
        Oid oid,
        Table<R> table,
        Field<R, ?> field,
        @Nullable Writer<R> writer) implements Node {
    @Override
    public Value get(Reading reading, Oid name) {
        Row<R> row = rows(reading).find(name.suffix(oid.size()));
        Value value = row == null ? null : read(reading, row);
        return value == null ? Value.NO_SUCH_INSTANCE : value;
    }

    @Override
    public @Nullable VarBind next(Reading reading, Oid name) {
        SortedRows<R> rows = rows(reading);
        Row<R> row = oid.contains(name) ? rows.after(name.suffix(oid.size())) : rows.first();
        for (; row != null; row = rows.after(row.index())) {
            Value value = read(reading, row);
            if (value != null) {
                return new VarBind(oid.append(row.index()), value);
            }
        }
        return null;
    }

    @Override
    public void readAhead(Reading reading, Oid instance, Predicate<VarBind> wantsMore) {
        for (Row<R> row : rows(reading).allAfter(instance.suffix(oid.size()))) {
            Value value = read(reading, row);
            if (value != null && !wantsMore.test(new VarBind(oid.append(row.index()), value))) {
                return;
            }
        }
    }

    private SortedRows<R> rows(Reading reading) {
        reading.at(this, null);
        return table.rows(reading);
    }

    private @Nullable Value read(Reading reading, Row<R> row) {
        reading.at(this, row.index());
        return row.read(field);
    }

    @Override
    public ModuleTree.Position positionOf(@Nullable Oid index) {
        return index == null
                ? new ModuleTree.Position(oid, "the rows of " + table.name())
                : new ModuleTree.Position(oid.append(index), field.name());
    }

    @Override
    public void test(SetPlan plan, VarBind varBind) {
        Oid index = varBind.name().suffix(oid.size());
        field.admit(writer, varBind.value())
                .test(plan, varBind, index, reading -> table.rows(reading).find(index));
    }
}
