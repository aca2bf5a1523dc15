package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table in SNMP's order. A walk takes constant time for each step. */
final class SortedRows<R> {
    private final List<Row<R>> rows;

    private int lastGiven;

    /** Takes rows that are sorted by index, with no index twice. */
    SortedRows(List<Row<R>> rows) {
        this.rows = rows;
    }

    @Nullable
    Row<R> first() {
        return at(0);
    }

    @Nullable
    Row<R> find(Oid index) {
        int position = positionOf(index);
        return position < 0 ? null : at(position);
    }

    @Nullable
    Row<R> after(Oid index) {
        int position = positionOf(index);
        return at(position < 0 ? -position - 1 : position + 1);
    }

    List<Row<R>> allAfter(Oid index) {
        int position = positionOf(index);
        return rows.subList(position < 0 ? -position - 1 : position + 1, rows.size());
    }

    private @Nullable Row<R> at(int position) {
        lastGiven = position;
        return position < rows.size() ? rows.get(position) : null;
    }

    private int positionOf(Oid index) {
        if (lastGiven < rows.size() && rows.get(lastGiven).index().equals(index)) {
            return lastGiven;
        }
        return Collections.binarySearch(rows, new Row<>(index, null, null), Comparator.comparing(Row::index));
    }
}
