package io.mibgraft.templates.hints;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * What a hints file says. Objects are still names here, and may have a {@code *} in them.
 *
 * @param source the file, for messages
 * @param title a short name of the module, which starts the names of its graphs and triggers
 * @param optional objects that may have no instance
 */
public record Hints(
        String source,
        String module,
        String title,
        List<String> skip,
        List<String> gauges,
        List<String> counters,
        List<String> optional,
        Map<String, String> units,
        Map<String, BigDecimal> scales,
        Map<String, TableHints> tables,
        Map<String, String> macros,
        Map<String, List<String>> graphs,
        Map<String, TriggerHint> triggers) {

    /**
     * How to treat one table.
     *
     * @param names the objects that name a row, or none to have them guessed
     * @param every how often rows are discovered
     * @param keep how long the items of a row stay after it has gone
     */
    public record TableHints(List<String> names, String every, String keep) {
        public static final TableHints USUAL = new TableHints(List.of(), "5m", "7d");
    }

    /** A Zabbix expression with the names of objects in place of items, and its severity. */
    public record TriggerHint(String when, String severity, String description) {}
}
