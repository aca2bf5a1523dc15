package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.templates.hints.Hints;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table that is polled.
 *
 * @param row has the index
 * @param names what names a row, in this order
 * @param alwaysThere a column that every row has
 */
public record PolledTable(
        MibNode table,
        MibNode row,
        List<RowName> names,
        List<Metric> columns,
        MibNode alwaysThere,
        Hints.TableHints hints) {

    /**
     * A part of the index, or a column that is looked up by parts of the index.
     *
     * @param parts their positions in the index
     */
    public record RowName(MibNode object, boolean inIndex, List<Integer> parts) {}

    /** Tells whether an object is in the index, or names the rows. */
    public boolean isLabel(MibNode object) {
        return Stream.concat(row.index().stream(), names.stream().map(RowName::object))
                .anyMatch(label -> label.oid().equals(object.oid()));
    }

    public String name() {
        return table.name();
    }
}
