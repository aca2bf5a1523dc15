package io.mibgraft.templates.formats;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.templates.plan.Metric;
import io.mibgraft.templates.plan.MibProse;
import io.mibgraft.templates.plan.PollPlan;
import io.mibgraft.templates.plan.PolledTable;
import io.mibgraft.templates.plan.Shape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes Telegraf's SNMP inputs, with the plugins that give rates and labels. They need no MIB file. */
public final class TelegrafInputs {
    private final StringBuilder toml = new StringBuilder();

    private TelegrafInputs() {}

    public static String textOf(List<PollPlan> plans) {
        TelegrafInputs inputs = new TelegrafInputs();
        inputs.toml.append(
                "# Set SNMP_AGENT, such as udp://192.0.2.1:161, and SNMP_COMMUNITY in Telegraf's environment.\n");
        plans.forEach(inputs::module);
        return inputs.toml.toString();
    }

    private void module(PollPlan plan) {
        String scalars = plan.module().toLowerCase(Locale.ROOT).replace('-', '_');
        section(
                0,
                "inputs.snmp",
                "agents = [\"${SNMP_AGENT}\"]",
                "version = 2",
                "community = \"${SNMP_COMMUNITY}\"",
                "agent_host_tag = \"source\"",
                "name = " + quoted(scalars));
        plan.scalars()
                .forEach(scalar -> field(
                        1, "inputs.snmp.field", scalar, scalar.object().oid().append(0)));
        plan.tables().forEach(this::table);
        processing(scalars, plan.scalars());
        plan.tables().forEach(table -> processing(table.name(), table.columns()));
    }

    /** Telegraf joins columns by their whole index, and cannot take an index apart. */
    private void table(PolledTable table) {
        section(1, "inputs.snmp.table", "name = " + quoted(table.name()), "index_as_tag = true");
        table.names().stream()
                .filter(name -> name.object().access().compareTo(MibNode.MaxAccess.READ_ONLY) >= 0
                        && (name.parts().size() == table.row().index().size()
                                || table.row().oid().contains(name.object().oid())))
                .map(PolledTable.RowName::object)
                .forEach(name -> section(
                        2,
                        "inputs.snmp.table.field",
                        "name = " + quoted(name.name()),
                        "oid = " + quoted("." + name.oid()),
                        "is_tag = true"));
        table.columns()
                .forEach(column -> field(
                        2, "inputs.snmp.table.field", column, column.object().oid()));
    }

    private void field(int depth, String kind, Metric metric, Oid oid) {
        String conversion = switch (metric.shape()) {
            case MAC_ADDRESS -> "hwaddr";
            case BYTES, BITS, DATE, INET_ADDRESS -> "hex";
            default -> decimalsOf(metric) > 0 ? "float(" + decimalsOf(metric) + ")" : "";
        };
        section(
                depth,
                kind,
                metric.unit().name().isEmpty()
                        ? ""
                        : "# In " + MibProse.of(metric.unit().name()),
                "name = " + quoted(metric.name()),
                "oid = " + quoted("." + oid),
                conversion.isEmpty() ? "" : "conversion = " + quoted(conversion));
    }

    /** Returns N if the scale is ten to the minus N, or else 0. */
    private static int decimalsOf(Metric metric) {
        BigDecimal scale = metric.unit().scale().stripTrailingZeros();
        return scale.unscaledValue().equals(BigInteger.ONE) ? Math.max(0, scale.scale()) : 0;
    }

    private void processing(String measurement, List<Metric> metrics) {
        String namepass = "namepass = [" + quoted(measurement) + "]";
        for (Metric metric : metrics) {
            String fields = "fields = [" + quoted(metric.name()) + "]";
            if (metric.unit().isScaled() && decimalsOf(metric) == 0) {
                section(0, "processors.scale", namepass);
                section(
                        1,
                        "processors.scale.scaling",
                        fields,
                        "factor = " + metric.unit().scale().doubleValue());
            } else if (metric.shape() == Shape.ENUMERATION) {
                section(0, "processors.enum", namepass);
                section(
                        1,
                        "processors.enum.mapping",
                        fields,
                        "dest = " + quoted(metric.name() + "_label"),
                        metric.labels().entrySet().stream()
                                .map(label -> quoted(label.getKey().toString()) + " = " + quoted(label.getValue()))
                                .collect(Collectors.joining(", ", "value_mappings = { ", " }")));
            }
        }
        List<String> counters = metrics.stream()
                .filter(Metric::counter)
                .map(counter -> quoted(counter.name()))
                .toList();
        if (!counters.isEmpty()) {
            section(
                    0,
                    "aggregators.derivative",
                    namepass,
                    "fieldinclude = [" + String.join(", ", counters) + "]",
                    "period = \"60s\"");
        }
    }

    private void section(int depth, String name, String... lines) {
        toml.append('\n').append(("[[" + name + "]]").indent(2 * depth));
        Stream.of(lines).forEach(line -> toml.append(line.indent(2 * depth + 2)));
    }

    /** Any character that is not plain is an escape, so that Telegraf takes no dollar sign for a variable. */
    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c ->
                        c >= ' ' && c <= '~' && "\"\\$".indexOf(c) < 0 ? Character.toString(c) : "\\U%08X".formatted(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
