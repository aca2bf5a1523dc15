package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibNode;
import java.util.SortedMap;

/**
 * A scalar or a column that is polled.
 *
 * @param counter whether its rate is of interest, and not its value
 * @param optional whether it is no fault if it has no instance
 */
public record Metric(MibNode object, Shape shape, boolean counter, Unit unit, boolean optional) {
    public String name() {
        return object.name();
    }

    /** Returns the names of an enumeration's numbers, or of the bits. */
    public SortedMap<Integer, String> labels() {
        return object.type().orElseThrow().syntax().labels();
    }
}
