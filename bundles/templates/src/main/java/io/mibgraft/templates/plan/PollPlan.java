package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.templates.hints.Hints;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What to poll of one module, and what to show of it. */
public record PollPlan(
        String module,
        String title,
        String description,
        List<Metric> scalars,
        List<PolledTable> tables,
        List<MibNode> notifications,
        Map<String, String> macros,
        List<Graph> graphs,
        List<Trigger> triggers) {

    /** A graph. If it shows columns, there is one for each row of their table. */
    public record Graph(String name, List<Metric> metrics, Optional<PolledTable> table) {}

    /** A trigger. If it reads columns, there is one for each row of their table. */
    public record Trigger(String name, Hints.TriggerHint hint, Optional<PolledTable> table) {}
}
