package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.templates.hints.Hints;
import java.util.List;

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

    public String name() {
        return table.name();
    }
}
