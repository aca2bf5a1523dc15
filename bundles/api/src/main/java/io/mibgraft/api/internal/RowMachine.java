package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.api.RowEditor;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The RowStatus state machine of RFC 2579, for one table. All varbinds of a SET that concern a row are judged together. */
public final class RowMachine<R> {
    private record CellWrite(String column, VarBind varBind) {}

    private final Table<R> table;
    private final String status;
    private final List<Field<R, ?>> creatable;
    private final Map<String, Value> defaults;
    private final RowEditor<R> editor;

    public RowMachine(
            Table<R> table,
            String status,
            List<Field<R, ?>> creatable,
            Map<String, Value> defaults,
            RowEditor<R> editor) {
        this.table = table;
        this.status = status;
        this.creatable = List.copyOf(creatable);
        this.defaults = Map.copyOf(defaults);
        this.editor = editor;
    }

    /** Returns the writer of the status column, or of a creatable one. */
    public Writer<R> writerOf(String column) {
        return (plan, varBind, index, rows) -> {
            Row<R> row = rows.apply(plan.reading);
            if (column.equals(status) && RowStatus.SYNTAX.decode(varBind.value()) == RowStatus.NOT_READY) {
                throw new SnmpException(ErrorStatus.WRONG_VALUE, "notReady cannot be written");
            }
            Map<String, Value> key = table.keyOf(index);
            plan.addTo(
                    List.of(this, index),
                    varBind.name(),
                    new CellWrite(column, varBind),
                    cells -> prepare(row == null ? new Row<>(index, null, null) : row, key, cells));
        };
    }

    private Change prepare(Row<R> row, Map<String, Value> key, List<CellWrite> written) {
        RowCells before = cellsOf(row).withAll(key);
        RowCells cells = before;
        RowStatus action = null;
        Oid blamed = written.get(0).varBind().name();
        for (CellWrite cell : written) {
            cells = cells.with(cell.column(), cell.varBind().value());
            if (cell.column().equals(status)) {
                action = RowStatus.SYNTAX.decode(cell.varBind().value());
                blamed = cell.varBind().name();
            }
        }
        try {
            RowStatus next = nextState(row, action, cells);
            boolean edited = written.stream().anyMatch(cell -> !cell.column().equals(status));
            RowCells after = cells;
            return SetPlan.checked(() -> changeTo(next, row, before, after, edited));
        } catch (SnmpException e) {
            throw e.at(blamed);
        }
    }

    private RowCells cellsOf(Row<R> row) {
        if (row.draft() != null) {
            return row.draft().cells();
        }
        RowCells cells = RowCells.NONE.withAll(defaults);
        R value = row.value();
        for (Field<R, ?> field : creatable) {
            cells = value == null ? cells : cells.withCellOf(value, field);
        }
        return cells;
    }

    /** The RFC's table of states and actions. DESTROY stands for "does not exist". */
    private RowStatus nextState(Row<R> row, @Nullable RowStatus action, RowCells cells) {
        boolean exists = row.draft() != null || row.value() != null;
        List<String> missing = creatable.stream()
                .map(Field::name)
                .filter(name -> cells.valueOf(name) == null)
                .toList();
        RowStatus waiting = missing.isEmpty() ? RowStatus.NOT_IN_SERVICE : RowStatus.NOT_READY;
        if (action == null) {
            if (!exists) {
                throw new SnmpException(
                        ErrorStatus.INCONSISTENT_NAME, "there is no such row; set " + status + " to create it");
            }
            return row.draft() == null ? RowStatus.ACTIVE : waiting;
        }
        if (action == RowStatus.DESTROY) {
            return action;
        }
        boolean creating = action == RowStatus.CREATE_AND_GO || action == RowStatus.CREATE_AND_WAIT;
        if (creating == exists) {
            throw new SnmpException(
                    ErrorStatus.INCONSISTENT_VALUE, exists ? "the row exists already" : "there is no such row");
        }
        if (action == RowStatus.CREATE_AND_WAIT) {
            return waiting;
        }
        if (!missing.isEmpty() && (creating || row.draft() != null)) {
            throw new SnmpException(ErrorStatus.INCONSISTENT_VALUE, "the row still needs " + missing);
        }
        return action == RowStatus.NOT_IN_SERVICE ? waiting : RowStatus.ACTIVE;
    }

    private Change changeTo(RowStatus next, Row<R> row, RowCells old, RowCells cells, boolean edited) {
        Supplier<R> copy = () -> editor.build(old);
        R before = row.value();
        if (next == RowStatus.ACTIVE) {
            if (before != null && row.draft() == null && !edited) {
                return new ChangeSequence(); // nothing to do
            }
            R after = build(row.index(), cells);
            if (before != null) {
                editor.checkReplace(before, after);
            }
            return new RowChange<>(table, editor, row, new Row<>(row.index(), after, null), copy);
        }
        if (before != null) {
            editor.checkRemove(before);
        }
        Draft draft = null;
        if (next != RowStatus.DESTROY) {
            if (row.draft() == null && table.drafts().current().size() >= Drafts.LIMIT) {
                throw new SnmpException(
                        ErrorStatus.RESOURCE_UNAVAILABLE, Drafts.LIMIT + " rows are not active already");
            }
            draft = new Draft(cells.with(status, RowStatus.SYNTAX.encode(next)), System.nanoTime());
        }
        return new RowChange<>(table, editor, row, new Row<>(row.index(), null, draft), copy);
    }

    private R build(Oid index, RowCells cells) {
        R row = editor.build(cells);
        if (!table.indexOf(row).equals(index)) {
            throw new SnmpException(
                    ErrorStatus.INCONSISTENT_NAME, "the provider would give this row the index " + table.indexOf(row));
        }
        return row;
    }
}
