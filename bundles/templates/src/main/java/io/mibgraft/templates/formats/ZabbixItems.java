package io.mibgraft.templates.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.common.index.IndexText;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.ValueType;
import io.mibgraft.templates.plan.Metric;
import io.mibgraft.templates.plan.MibProse;
import io.mibgraft.templates.plan.PolledTable;
import io.mibgraft.templates.plan.Shape;
import io.mibgraft.templates.plan.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The items of a template. */
record ZabbixItems(ZabbixNames names) {
    private static final int MAX_SHORT_NAME = 64;
    private static final int MAX_UNITS = 200;

    /** Zabbix shows these well, as 1.5 GB or 2h 5m. */
    private static final Map<String, Unit> KNOWN_UNITS = Map.of(
            "byte",
            new Unit("B", BigDecimal.ONE),
            "octet",
            new Unit("B", BigDecimal.ONE),
            "bit",
            new Unit("b", BigDecimal.ONE),
            "percent",
            new Unit("%", BigDecimal.ONE),
            "%",
            new Unit("%", BigDecimal.ONE),
            "second",
            new Unit("s", BigDecimal.ONE),
            "millisecond",
            new Unit("s", new BigDecimal("0.001")),
            "microsecond",
            new Unit("s", new BigDecimal("0.000001")),
            "nanosecond",
            new Unit("s", new BigDecimal("0.000000001")));

    YamlMap scalar(Metric scalar) {
        return item(scalar, scalar.name(), "0").with("tags", tags(Stream.empty()));
    }

    YamlMap column(Metric column, PolledTable table) {
        return item(column, ZabbixNames.ROW + ": " + column.name(), "{#SNMPINDEX}")
                .with("tags", tags(Stream.of(YamlMap.of("tag", table.name()).with("value", ZabbixNames.ROW))));
    }

    private List<YamlMap> tags(Stream<YamlMap> more) {
        return Stream.concat(
                        Stream.of(YamlMap.of("tag", "component")
                                .with("value", names.plan().title())),
                        more)
                .toList();
    }

    private YamlMap item(Metric metric, String name, String instance) {
        Unit unit = unitOf(metric);
        boolean number = metric.shape().isNumber() || metric.shape() == Shape.ENUMERATION;
        return names.identified("item", metric.name())
                .with("name", name)
                .with("type", "SNMP_AGENT")
                .with("snmp_oid", metric.object().oid() + "." + instance)
                .with("key", names.itemKey(metric.name()))
                .with("delay", "1m")
                .with("history", "7d")
                .with("trends", number ? "365d" : "0")
                .with(
                        "value_type",
                        !number
                                ? "TEXT"
                                : metric.counter() || unit.isScaled() || !isUnsigned(metric) ? "FLOAT" : "UNSIGNED")
                .with("units", IndexText.fit(unit.name(), MAX_UNITS))
                .with("description", MibProse.of(metric.object().description()))
                .with("valuemap", YamlMap.of("name", metric.shape() == Shape.ENUMERATION ? valueMapName(metric) : ""))
                .with("preprocessing", stepsOf(metric, unit, number));
    }

    static boolean isUnsigned(Metric metric) {
        Syntax<?> syntax = metric.object().type().orElseThrow().syntax();
        if (metric.shape() == Shape.ENUMERATION) {
            return metric.labels().firstKey() >= 0;
        }
        return metric.shape() == Shape.INTEGER
                && (syntax.type() != ValueType.INTEGER
                        || (!syntax.ranges().isEmpty()
                                && syntax.ranges().stream().allMatch(range -> range.min() >= 0)));
    }

    /** An exclamation mark keeps Zabbix from writing "Kmessages". The rate of a time keeps its unit, as in "milliseconds/s". */
    private static Unit unitOf(Metric metric) {
        Unit own = metric.unit();
        Unit known = KNOWN_UNITS.get(own.name().toLowerCase(Locale.ROOT).replaceAll("-|s$", ""));
        if (metric.counter()) {
            return new Unit(
                    known != null && known.name().equalsIgnoreCase("b") ? known.name() + "ps" : "!" + own.name() + "/s",
                    own.scale());
        }
        return known != null
                ? new Unit(known.name(), known.scale().multiply(own.scale()))
                : new Unit(own.name().isEmpty() ? "" : "!" + own.name(), own.scale());
    }

    private static List<YamlMap> stepsOf(Metric metric, Unit unit, boolean number) {
        List<YamlMap> steps = new ArrayList<>();
        if (metric.optional()) {
            steps.add(step("CHECK_NOT_SUPPORTED", "").with("error_handler", "DISCARD_VALUE"));
        }
        if (metric.counter()) {
            steps.add(step("CHANGE_PER_SECOND", ""));
        }
        if (unit.isScaled()) {
            steps.add(step("MULTIPLIER", unit.scale().toPlainString()));
        }
        if (metric.shape() == Shape.TEXT) {
            steps.add(step("JAVASCRIPT", script("text.js") + "return textOf(value);\n"));
        }
        if (metric.shape() == Shape.DATE) {
            steps.add(step("JAVASCRIPT", script("date.js")));
        }
        if (!number) {
            steps.add(step("DISCARD_UNCHANGED_HEARTBEAT", "1h"));
        }
        return steps;
    }

    static YamlMap step(String type, String parameter) {
        return YamlMap.of("type", type).with("parameters", List.of(parameter));
    }

    static String script(String name) {
        try (InputStream in = requireNonNull(ZabbixItems.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** snmptrapd writes the notification's OID in numbers, by its name, or from the last name that it knows. */
    YamlMap trap(MibNode notification) {
        Oid oid = notification.oid();
        String arcs = Stream.of(Oid.ENTERPRISES, Oid.MIB_2, Oid.ISO)
                .filter(known -> known.contains(oid))
                .findFirst()
                .map(known -> oid.suffix(known.size()))
                .orElse(oid)
                .toString();
        String start = Oid.ENTERPRISES.contains(oid)
                ? "(3.6.1.4.1|enterprises)"
                : Oid.MIB_2.contains(oid) ? "(3.6.1.2.1|mib-2)" : "(1|iso)";
        return names.identified("trap", notification.name())
                .with("name", notification.name())
                .with("type", "SNMP_TRAP")
                .with(
                        "key",
                        "snmptrap[\"(" + (start + "." + arcs).replace(".", "\\.") + "|" + notification
                                + ")([^.\\w]|$)\"]")
                .with("delay", "0")
                .with("history", "30d")
                .with("trends", "0")
                .with("value_type", "LOG")
                .with("description", MibProse.of(notification.description()))
                .with("tags", tags(Stream.empty()));
    }

    YamlMap valueMap(Metric metric) {
        return names.identified("valuemap", metric.name())
                .with("name", valueMapName(metric))
                .with(
                        "mappings",
                        metric.labels().entrySet().stream()
                                .map(label -> YamlMap.of("value", label.getKey().toString())
                                        .with("newvalue", IndexText.fit(label.getValue(), MAX_SHORT_NAME)))
                                .toList());
    }

    private static String valueMapName(Metric metric) {
        return IndexText.fit(metric.name(), MAX_SHORT_NAME);
    }
}
