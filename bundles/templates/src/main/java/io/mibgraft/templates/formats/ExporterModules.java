package io.mibgraft.templates.formats;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.templates.plan.Metric;
import io.mibgraft.templates.plan.MibProse;
import io.mibgraft.templates.plan.PollPlan;
import io.mibgraft.templates.plan.PolledTable;
import io.mibgraft.templates.plan.Shape;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes modules for Prometheus's snmp_exporter. The credentials stay in the user's own file. */
public final class ExporterModules {
    /** An enumeration has a series for each of its states, unless it has more than this. */
    private static final int MAX_STATES = 16;

    private ExporterModules() {}

    public static String textOf(List<PollPlan> plans) {
        YamlMap modules = new YamlMap();
        plans.forEach(plan -> modules.with(nameOf(plan.module()).toLowerCase(Locale.ROOT), moduleOf(plan)));
        return YamlMap.of("modules", modules).text();
    }

    private static YamlMap moduleOf(PollPlan plan) {

        Stream<MibNode> walked = plan.tables().stream()
                .flatMap(table -> Stream.concat(
                        table.columns().stream().map(Metric::object),
                        lookupsOf(table).map(PolledTable.RowName::object)));
        return YamlMap.of("walk", walked.map(MibNode::oid).distinct().sorted().toList())
                .with(
                        "get",
                        plan.scalars().stream()
                                .map(scalar -> scalar.object().oid().append(0))
                                .toList())
                .with(
                        "metrics",
                        Stream.concat(
                                        plan.scalars().stream().map(ExporterModules::metricOf),
                                        plan.tables().stream()
                                                .flatMap(table -> table.columns().stream()
                                                        .map(column -> columnOf(column, table))))
                                .toList());
    }

    private static YamlMap metricOf(Metric metric) {
        String unit = metric.unit().name();
        YamlMap yaml = YamlMap.of("name", nameOf(metric.name()))
                .with("oid", metric.object().oid())
                .with(
                        "type",
                        metric.counter() && metric.shape() == Shape.INTEGER
                                ? "counter"
                                : metric.shape() == Shape.ENUMERATION
                                                && metric.labels().size() <= MAX_STATES
                                        ? "EnumAsStateSet"
                                        : typeOf(metric.object()))
                .with(
                        "help",
                        (MibProse.of(metric.object().description()) + (unit.isEmpty() ? "" : " (" + unit + ")"))
                                .strip())
                .with("enum_values", labelsOf(metric.object()));
        return metric.unit().isScaled() ? yaml.with("scale", metric.unit().scale()) : yaml;
    }

    /** The index stays as labels beside the names, since two rows with one name would fail the whole scrape. */
    private static YamlMap columnOf(Metric column, PolledTable table) {
        List<MibNode> index = table.row().index();
        YamlMap metric = metricOf(column);
        if (column.shape() == Shape.ENUMERATION && table.isLabel(column.object())) {
            metric.with("type", "gauge"); // The states would be a second label of its name, which fails the scrape.
        }
        return metric.with(
                        "indexes",
                        IntStream.range(0, index.size())
                                .filter(part -> hasLabel(index, part))
                                .boxed()
                                .flatMap(part -> Stream.concat(
                                        familyOf(index.get(part))
                                                .map(label -> YamlMap.of("labelname", label)
                                                        .with("type", "gauge")),
                                        Stream.of(indexOf(table.row(), part))))
                                .toList())
                .with(
                        "lookups",
                        lookupsOf(table)
                                .map(name -> YamlMap.of(
                                                "labels",
                                                name.parts().stream()
                                                        .filter(part -> hasLabel(index, part))
                                                        .map(index::get)
                                                        .flatMap(part -> Stream.concat(
                                                                familyOf(part), Stream.of(nameOf(part.name()))))
                                                        .toList())
                                        .with("labelname", nameOf(name.object().name()))
                                        .with("oid", name.object().oid())
                                        .with("type", typeOf(name.object())))
                                .toList());
    }

    private static Stream<String> familyOf(MibNode part) {
        return Shape.hasFamily(part) ? Stream.of(nameOf(part.name()) + "_family") : Stream.empty();
    }

    private static Stream<PolledTable.RowName> lookupsOf(PolledTable table) {
        return table.names().stream().filter(name -> !name.inIndex());
    }

    /** The exporter reads an address and the type before it as one. */
    private static boolean hasLabel(List<MibNode> index, int part) {
        return !(part + 1 < index.size()
                && Shape.of(index.get(part + 1)) == Shape.INET_ADDRESS
                && index.get(part)
                        .type()
                        .filter(type -> type.is("InetAddressType"))
                        .isPresent());
    }

    private static YamlMap indexOf(MibNode row, int part) {
        MibNode object = row.index().get(part);
        boolean typedAddress = part > 0 && !hasLabel(row.index(), part - 1);
        String type = switch (Shape.of(object)) {
            case INET_ADDRESS -> typedAddress ? "InetAddress" : "OctetString";
            case DATE, BITS -> "OctetString";
            default -> typeOf(object);
        };
        YamlMap yaml = YamlMap.of("labelname", nameOf(object.name()))
                .with("type", type)
                .with("enum_values", labelsOf(object));
        if (row.implied() && part == row.index().size() - 1) {
            return yaml.with("implied", true);
        }
        return Shape.fixedSizeOf(object) > 0 ? yaml.with("fixed_size", Shape.fixedSizeOf(object)) : yaml;
    }

    private static String typeOf(MibNode object) {
        return switch (Shape.of(object)) {
            case INTEGER -> "gauge";
            case FLOAT -> "Float";
            case DOUBLE -> "Double";
            case ENUMERATION -> "EnumAsInfo";
            case TEXT -> "DisplayString";
            case MAC_ADDRESS -> "PhysAddress48";
            case IP_ADDRESS -> "InetAddressIPv4";
            case DATE -> "DateAndTime";
            case BITS -> "Bits";
            case BYTES, INET_ADDRESS, OID, UNREADABLE -> "OctetString";
        };
    }

    private static YamlMap labelsOf(MibNode object) {
        YamlMap labels = new YamlMap();
        object.type().ifPresent(type -> type.syntax().labels().forEach(labels::with));
        return labels;
    }

    private static String nameOf(String name) {
        return name.replaceAll("\\W", "_").replaceFirst("^\\d", "_$0");
    }
}
