package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.MibNode.NodeKind;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.ValueType;
import io.mibgraft.templates.hints.Hints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the plan of one module from its MIB file and its hints. */
public final class Planner {
    private final MibModule module;
    private final MibLibrary library;
    private final Hints hints;
    private final Consumer<String> faults;
    private final Set<Oid> skipped;
    private final Set<Oid> gauges;
    private final Set<Oid> counters;
    private final Set<Oid> optional;
    private final Map<Oid, String> units = new HashMap<>();
    private final Map<Oid, BigDecimal> scales = new HashMap<>();

    /** A hint that does not fit the module goes to {@code faults}, and is left out. */
    public Planner(MibModule module, MibLibrary library, Hints hints, Consumer<String> faults) {
        this.module = module;
        this.library = library;
        this.hints = hints;
        this.faults = fault -> faults.accept(hints.source() + ": " + fault);
        skipped = selected("skip", hints.skip());
        gauges = selected("gauges", hints.gauges());
        counters = selected("counters", hints.counters());
        optional = selected("optional", hints.optional());
        hints.units().forEach((name, unit) -> selected("units", List.of(name)).forEach(oid -> units.put(oid, unit)));
        hints.scales()
                .forEach((name, scale) -> selected("scales", List.of(name)).forEach(oid -> scales.put(oid, scale)));
    }

    public PollPlan plan() {
        List<Metric> scalars = metricsOf(nodes(NodeKind.SCALAR));
        List<PolledTable> tables =
                nodes(NodeKind.TABLE).flatMap(table -> polled(table).stream()).toList();
        List<MibNode> notifications = nodes(NodeKind.NOTIFICATION).toList();

        hints.tables().keySet().stream()
                .filter(name -> tables.stream().noneMatch(table -> table.name().equals(name)))
                .forEach(name -> faults.accept("tables: " + name + " is no table of " + module + " that is polled"));
        Views views = new Views(scalars, tables, hints, faults);
        return new PollPlan(
                module.name(),
                hints.title(),
                nodes(NodeKind.IDENTITY)
                        .findFirst()
                        .map(identity -> MibProse.of(identity.description()))
                        .orElse(""),
                scalars,
                tables,
                notifications,
                views.macros(),
                views.graphs(),
                views.triggers());
    }

    /** A name stands for its object and all under it. */
    private Set<Oid> selected(String key, List<String> names) {
        Set<Oid> selected = new HashSet<>();
        for (String name : names) {
            Pattern pattern = Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q"));
            List<Oid> roots = module.nodes().stream()
                    .filter(node -> pattern.matcher(node.name()).matches())
                    .map(MibNode::oid)
                    .toList();
            if (roots.isEmpty()) {
                faults.accept(key + ": " + module + " has no " + name + "; letter case matters");
            }
            module.nodes().stream()
                    .map(MibNode::oid)
                    .filter(oid -> roots.stream().anyMatch(root -> root.contains(oid)))
                    .forEach(selected::add);
        }
        return selected;
    }

    private Stream<MibNode> nodes(NodeKind kind) {
        return module.nodes().stream().filter(node -> node.kind() == kind && !skipped.contains(node.oid()));
    }

    private List<Metric> metricsOf(Stream<MibNode> objects) {
        return objects.filter(Planner::isReadable).map(this::metricOf).toList();
    }

    private static boolean isReadable(MibNode object) {
        return object.access().compareTo(MibNode.MaxAccess.READ_ONLY) >= 0 && Shape.of(object) != Shape.UNREADABLE;
    }

    private Metric metricOf(MibNode object) {
        Type type = object.type().orElseThrow();
        Shape shape = Shape.of(object);
        Oid oid = object.oid();
        Unit unit = Unit.of(type, units.getOrDefault(oid, MibProse.of(object.units())));
        return new Metric(
                object,
                shape,
                shape.isNumber() && (counters.contains(oid) || (counts(type) && !gauges.contains(oid))),
                shape.isNumber()
                        ? new Unit(unit.name(), scales.getOrDefault(oid, unit.scale()))
                        : new Unit("", BigDecimal.ONE),
                optional.contains(oid));
    }

    private static boolean counts(Type type) {
        return type.syntax().type() == ValueType.COUNTER32
                || type.is("ZeroBasedCounter32")
                || (type.syntax().type() == ValueType.COUNTER64
                        && type.conventions().stream()
                                .noneMatch(name -> name.contains("Gauge") || name.contains("Unsigned")));
    }

    private Optional<PolledTable> polled(MibNode table) {
        return nodes(NodeKind.ROW)
                .filter(row -> table.oid().contains(row.oid()) && !row.index().isEmpty())
                .findFirst()
                .flatMap(row -> polled(table, row));
    }

    private Optional<PolledTable> polled(MibNode table, MibNode row) {
        Hints.TableHints own = hints.tables().getOrDefault(table.name(), Hints.TableHints.USUAL);
        List<PolledTable.RowName> names = namesOf(row, own.names());
        Set<Oid> inLabels = Stream.concat(row.index().stream(), names.stream().map(PolledTable.RowName::object))
                .map(MibNode::oid)
                .collect(Collectors.toSet());
        List<Metric> readable =
                metricsOf(nodes(NodeKind.COLUMN).filter(column -> row.oid().contains(column.oid())));
        List<Metric> values = readable.stream()
                .filter(column -> !inLabels.contains(column.object().oid()))
                .toList();
        return readable.stream()
                .min(Comparator.comparing((Metric column) -> values.contains(column))
                        .thenComparing(Metric::optional))
                // In a table that has only names, those are the values.
                .map(first -> new PolledTable(
                        table, row, names, values.isEmpty() ? List.of(first) : values, first.object(), own));
    }

    private List<PolledTable.RowName> namesOf(MibNode row, List<String> given) {
        Stream<MibModule> others = row.index().stream()
                .map(MibNode::module)
                .distinct()
                .filter(name -> !name.equals(module.name()))
                .flatMap(name -> library.module(name).stream());
        RowNames names = new RowNames(
                row,
                Stream.concat(Stream.of(module), others)
                        .flatMap(each -> each.nodes().stream())
                        .filter(node ->
                                node.kind() == NodeKind.COLUMN && isReadable(node) && !skipped.contains(node.oid()))
                        .toList(),
                library);
        List<PolledTable.RowName> found = new ArrayList<>();
        for (String name : given) {
            names.named(name)
                    .ifPresentOrElse(
                            found::add,
                            () -> faults.accept("names: " + name + " is neither in the index of " + row.name()
                                    + ", nor a column that this index leads to"));
        }
        return found.isEmpty() ? names.guessed() : found;
    }
}
