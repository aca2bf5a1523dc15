package io.mibgraft.api.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Cells;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The cells of a row by name. Immutable. A cell from the provider keeps its Java value, because converting it might shorten or refuse it. */
public final class RowCells implements Cells {
    private record Cell(
            Value value,
            @Nullable Syntax<?> syntax,
            @Nullable Object original) {}

    static final RowCells NONE = new RowCells(Map.of());

    private final Map<String, Cell> cells;

    private RowCells(Map<String, Cell> cells) {
        this.cells = cells;
    }

    RowCells with(String name, Value value) {
        return with(name, new Cell(value, null, null));
    }

    RowCells withAll(Map<String, Value> values) {
        RowCells all = this;
        for (Map.Entry<String, Value> value : values.entrySet()) {
            all = all.with(value.getKey(), value.getValue());
        }
        return all;
    }

    <R, T> RowCells withCellOf(R row, Field<R, T> field) {
        T original = field.getter().apply(row);
        return original == null
                ? this
                : with(field.name(), new Cell(field.syntax().encode(original), field.syntax(), original));
    }

    private RowCells with(String name, Cell cell) {
        Map<String, Cell> more = new HashMap<>(cells);
        more.put(name, cell);
        return new RowCells(more);
    }

    @Nullable
    Value valueOf(String name) {
        Cell cell = cells.get(name);
        return cell == null ? null : cell.value();
    }

    @Override
    @SuppressWarnings("unchecked") // The same syntax has the same Java type.
    public <T> T get(String name, Syntax<T> syntax) {
        Cell cell = cells.get(name);
        if (cell == null) {
            throw new IllegalArgumentException("the row has no " + name + ", only " + new TreeSet<>(cells.keySet()));
        }
        return syntax.equals(cell.syntax()) ? (T) requireNonNull(cell.original()) : syntax.decode(cell.value());
    }
}
