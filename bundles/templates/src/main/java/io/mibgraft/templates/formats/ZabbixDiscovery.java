package io.mibgraft.templates.formats;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.templates.plan.MibProse;
import io.mibgraft.templates.plan.PolledTable;
import io.mibgraft.templates.plan.Shape;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The discovery rule of a table. Its script gives each row its name. */
record ZabbixDiscovery(ZabbixNames names, PolledTable table) {

    /** Returns the macros by which a host chooses rows, with values that choose all. */
    static Map<String, String> filterMacrosOf(PolledTable table) {
        return new TreeMap<>(Map.of(macroOf(table, "MATCHES"), ".*", macroOf(table, "NOT_MATCHES"), "(?!)"));
    }

    private static String macroOf(PolledTable table, String ending) {
        return table.name().replaceAll("(?<=[a-z0-9])(?=[A-Z])|\\W", "_").toUpperCase(Locale.ROOT) + "." + ending;
    }

    YamlMap rule() {
        List<Oid> walked = Stream.concat(
                        Stream.of(table.alwaysThere()),
                        table.names().stream().filter(name -> !name.inIndex()).map(PolledTable.RowName::object))
                .map(MibNode::oid)
                .distinct()
                .toList();
        return names.identified("discovery", table.name())
                .with("name", table.name())
                .with("type", "SNMP_AGENT")
                .with(
                        "snmp_oid",
                        IntStream.range(0, walked.size())
                                .mapToObj(i -> "{#COLUMN" + i + "}," + walked.get(i))
                                .collect(Collectors.joining(",", "discovery[", "]")))
                .with("key", names.key(table.name()))
                .with("delay", table.hints().every())
                .with("lifetime", table.hints().keep())
                .with("description", MibProse.of(table.table().description()))
                .with(
                        "filter",
                        YamlMap.of("evaltype", "AND")
                                .with("conditions", List.of(condition("A", "MATCHES"), condition("B", "NOT_MATCHES"))))
                .with("preprocessing", List.of(ZabbixItems.step("JAVASCRIPT", script(walked))));
    }

    private YamlMap condition(String id, String test) {
        return YamlMap.of("macro", ZabbixNames.ROW)
                .with("value", "{$" + macroOf(table, test) + "}")
                .with("operator", test + "_REGEX")
                .with("formulaid", id);
    }

    private String script(List<Oid> walked) {
        return "var parts = "
                + IntStream.range(0, table.row().index().size())
                        .mapToObj(this::partOf)
                        .toList() + ";\n"
                + "var names = "
                + table.names().stream()
                        .map(name -> "{parts: " + name.parts()
                                + (name.inIndex()
                                        ? ""
                                        : ", column: '{#COLUMN"
                                                + walked.indexOf(name.object().oid()) + "}'")
                                + "}")
                        .toList()
                + ";\n"
                + ZabbixItems.script("text.js") + ZabbixItems.script("rows.js");
    }

    /** See rows.js for what the sizes mean. */
    private String partOf(int position) {
        MibNode part = table.row().index().get(position);
        Shape shape = Shape.of(part);
        int size = switch (shape) {
            case INTEGER, ENUMERATION, UNREADABLE -> 1;
            case IP_ADDRESS -> Shape.hasFamily(part) ? 5 : 4;
            default ->
                table.row().implied() && position == table.row().index().size() - 1 ? -1 : Shape.fixedSizeOf(part);
        };
        String labels = part.type().filter(type -> shape == Shape.ENUMERATION).stream()
                .flatMap(type -> type.syntax().labels().entrySet().stream())
                .map(label -> "'" + label.getKey() + "': '" + label.getValue().replaceAll("[^\\w/.+-]", "_") + "'")
                .collect(Collectors.joining(", "));
        return "{shape: '" + shape + "', size: " + size + ", labels: {" + labels + "}}";
    }
}
