package io.mibgraft.templates.formats;

import io.mibgraft.templates.plan.PollPlan;
import io.mibgraft.templates.plan.PolledTable;
import io.mibgraft.templates.plan.TriggerText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The graphs, the triggers and the dashboard of a template. */
record ZabbixViews(ZabbixNames names) {
    private static final List<String> COLORS =
            List.of("1F77B4", "FF7F0E", "2CA02C", "D62728", "9467BD", "8C564B", "E377C2", "7F7F7F");
    private static final int GRAPHS_ON_A_PAGE = 12;
    private static final int WIDTH = 12;
    private static final int HEIGHT = 5;

    /** Returns the graphs of a table's rows, or those of the scalars. */
    List<YamlMap> graphs(Optional<PolledTable> table) {
        return names.plan().graphs().stream()
                .filter(graph -> graph.table().equals(table))
                .map(graph -> names.identified("graph", graph.name())
                        .with("name", names.titled(graph.name(), table))
                        .with(
                                "ymin_type_1",
                                graph.metrics().stream()
                                                .allMatch(metric -> metric.counter() || ZabbixItems.isUnsigned(metric))
                                        ? "FIXED"
                                        : "CALCULATED")
                        .with(
                                "graph_items",
                                IntStream.range(0, graph.metrics().size())
                                        .mapToObj(i -> YamlMap.of("sortorder", String.valueOf(i))
                                                .with("color", COLORS.get(i % COLORS.size()))
                                                .with(
                                                        "item",
                                                        YamlMap.of("host", names.template())
                                                                .with(
                                                                        "key",
                                                                        names.itemKey(graph.metrics()
                                                                                .get(i)
                                                                                .name()))))
                                        .toList()))
                .toList();
    }

    /** In a row's trigger, a macro has the row's name as its context, so that one row can have a threshold of its own. */
    List<YamlMap> triggers(Optional<PolledTable> table) {
        return names.plan().triggers().stream()
                .filter(trigger -> trigger.table().equals(table))
                .map(trigger -> names.identified("trigger", trigger.name())
                        .with(
                                "expression",
                                TriggerText.replace(
                                        trigger.hint().when(),
                                        object -> "/" + names.template() + "/" + names.itemKey(object),
                                        macro -> "{$" + macro
                                                + (table.isPresent() && !macro.contains(":")
                                                        ? ":\"" + ZabbixNames.ROW + "\"}"
                                                        : "}")))
                        .with("name", names.titled(trigger.name(), table))
                        .with("priority", trigger.hint().severity())
                        .with("description", trigger.hint().description()))
                .toList();
    }

    List<YamlMap> dashboards() {
        List<PollPlan.Graph> graphs = names.plan().graphs();
        List<YamlMap> pages = IntStream.iterate(0, first -> first < graphs.size(), first -> first + GRAPHS_ON_A_PAGE)
                .mapToObj(first -> YamlMap.of(
                        "widgets",
                        IntStream.range(first, Math.min(graphs.size(), first + GRAPHS_ON_A_PAGE))
                                .mapToObj(i -> widget(graphs.get(i), i - first))
                                .toList()))
                .toList();
        return pages.isEmpty()
                ? List.of()
                : List.of(names.identified("dashboard", "")
                        .with("name", names.plan().title())
                        .with("pages", pages));
    }

    private YamlMap widget(PollPlan.Graph graph, int place) {
        YamlMap name =
                YamlMap.of("name", names.titled(graph.name(), graph.table())).with("host", names.template());
        return YamlMap.of("type", graph.table().isPresent() ? "GRAPH_PROTOTYPE" : "GRAPH_CLASSIC")
                .with("x", String.valueOf(place % 2 * WIDTH))
                .with("y", String.valueOf(place / 2 * HEIGHT))
                .with("width", String.valueOf(WIDTH))
                .with("height", String.valueOf(HEIGHT))
                .with(
                        "fields",
                        graph.table().isPresent()
                                ? List.of(
                                        field("GRAPH_PROTOTYPE", "graphid", name),
                                        field("INTEGER", "columns", "1"),
                                        field("INTEGER", "rows", "1"))
                                : List.of(field("GRAPH", "graphid", name)));
    }

    private static YamlMap field(String type, String name, Object value) {
        return YamlMap.of("type", type).with("name", name).with("value", value);
    }
}
