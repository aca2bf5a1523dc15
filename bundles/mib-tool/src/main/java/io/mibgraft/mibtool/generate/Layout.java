package io.mibgraft.mibtool.generate;

import static java.util.Objects.requireNonNull;

import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Sorts a module's nodes into what a provider serves and sends. What cannot be served is left out, with the reason. */
final class Layout {
    /** The columns of one conceptual table that can be read, apart from those in its index. */
    record Part(MibNode table, List<MibNode> columns) {}

    /**
     * A table, and after it the tables beside it that augment it.
     *
     * @param status the column that managers create rows through
     */
    record TableLayout(MibNode row, List<Part> parts, Optional<MibNode> status) {
        MibNode node() {
            return parts.get(0).table();
        }

        /** Returns the index objects, each of them once. */
        Collection<MibNode> index() {
            return row.index().stream()
                    .collect(Collectors.toMap(
                            MibNode::toString, object -> object, (first, again) -> first, LinkedHashMap::new))
                    .values();
        }

        /** Returns the columns whose values the user gives. */
        List<MibNode> columns() {
            return parts.stream()
                    .flatMap(part -> part.columns().stream())
                    .filter(column -> !status.equals(Optional.of(column)))
                    .toList();
        }
    }

    private static final int MAX_PARAMETERS = 250;

    final List<MibNode> scalars = new ArrayList<>();
    final List<TableLayout> tables = new ArrayList<>();
    final List<MibNode> notifications = new ArrayList<>();
    private final NavigableMap<Oid, MibNode> byOid = new TreeMap<>();
    private final Consumer<String> warnings;

    Layout(MibModule module, Consumer<String> warnings) {
        this.warnings = warnings;
        module.nodes().stream()
                .filter(node -> node.kind() != MibNode.NodeKind.BRANCH
                        && node.kind() != MibNode.NodeKind.CONFORMANCE
                        && node.kind() != MibNode.NodeKind.IDENTITY)
                .forEach(this::add);
        List<MibNode> rows = new ArrayList<>();
        MibNode outer = null;
        for (MibNode node : byOid.values()) {
            if (outer != null && outer.oid().contains(node.oid())) {
                require(
                        node.kind() != MibNode.NodeKind.SCALAR && node.kind() != MibNode.NodeKind.TABLE,
                        node,
                        "it lies under " + outer.name());
            } else if (node.kind() == MibNode.NodeKind.TABLE) {
                outer = node;
                rowOf(node).ifPresent(rows::add);
            } else if (node.kind() == MibNode.NodeKind.SCALAR && isReadable(node) && isServable(node)) {
                outer = node;
                scalars.add(node);
            } else {
                require(
                        node.kind() != MibNode.NodeKind.COLUMN || !isReadable(node),
                        node,
                        "its table is not in this module");
            }
        }
        rows.stream().filter(row -> row.augments().isEmpty()).forEach(this::addTable);
        rows.stream().filter(row -> row.augments().isPresent()).forEach(this::addAugmentation);
        if (scalars.isEmpty() && tables.isEmpty() && notifications.isEmpty()) {
            throw new IllegalArgumentException(module + " has no object that can be served, and no notification");
        }
    }

    private void add(MibNode node) {
        if (node.kind() != MibNode.NodeKind.NOTIFICATION) {
            MibNode other = byOid.putIfAbsent(node.oid(), node);
            require(other == null, node, other + " has the same OID");
        } else if (require(
                        node.objects().stream()
                                .allMatch(object -> object.type().isPresent()
                                        && (object.kind() == MibNode.NodeKind.SCALAR || hasIndex(object))),
                        node,
                        "it carries something that is no scalar or column of a known type")
                && require(
                        Senders.parametersOf(node).size() <= MAX_PARAMETERS,
                        node,
                        "it has more objects than a Java method has parameters")) {
            notifications.add(node);
        }
    }

    private Optional<MibNode> rowOf(MibNode table) {
        MibNode row =
                table.oid().size() < Oid.MAX_ARCS - 2 ? byOid.get(table.oid().append(1)) : null;
        require(row != null && row.kind() == MibNode.NodeKind.ROW, table, "it has no row at the arc 1");
        return Optional.ofNullable(row)
                .filter(found -> found.kind() == MibNode.NodeKind.ROW)
                .filter(found -> isServable(table)
                        && require(
                                hasIndex(found), table, "its index is missing, or has an object of an unknown type"));
    }

    private Part partOf(MibNode row) {
        List<MibNode> columns = byOid.tailMap(row.oid(), false).values().stream()
                .takeWhile(column -> row.oid().contains(column.oid()))
                .filter(column -> column.oid().size() == row.oid().size() + 1
                        && column.kind() == MibNode.NodeKind.COLUMN
                        && isReadable(column))
                .filter(column ->
                        row.index().stream().noneMatch(index -> index.oid().equals(column.oid())) && isServable(column))
                .toList();
        return new Part(requireNonNull(byOid.get(parentOf(row))), columns);
    }

    private void addTable(MibNode row) {
        Part part = partOf(row);
        boolean readableIndex = row.index().stream().anyMatch(index -> isColumnOf(row, index) && isReadable(index));
        if (require(!part.columns().isEmpty() || readableIndex, part.table(), "it has no column that can be read")) {
            tables.add(new TableLayout(row, new ArrayList<>(List.of(part)), statusOf(part)));
        }
    }

    /** One that stands beside its base table shares that table's rows. Any other is a table of its own, with the same index. */
    private void addAugmentation(MibNode row) {
        tables.stream()
                .filter(base -> row.augments().equals(Optional.of(base.row().oid()))
                        && parentOf(base.node())
                                .equals(row.oid().prefix(row.oid().size() - 2)))
                .findFirst()
                .filter(base -> statusOf(partOf(row)).isEmpty()
                        && !partOf(row).columns().isEmpty())
                .ifPresentOrElse(base -> base.parts().add(partOf(row)), () -> addTable(row));
    }

    private static Optional<MibNode> statusOf(Part part) {
        return part.columns().stream()
                .filter(column ->
                        isWritable(column) && column.type().orElseThrow().is("RowStatus"))
                .findFirst();
    }

    private boolean isServable(MibNode object) {
        return require(
                        object.type().isPresent() || object.kind() == MibNode.NodeKind.TABLE,
                        object,
                        "its type is unknown")
                && require(
                        arcOf(object) != 0 && object.oid().size() < Oid.MAX_ARCS,
                        object,
                        "SMI allows no object at its OID");
    }

    private static boolean hasIndex(MibNode rowOrColumn) {
        return !rowOrColumn.index().isEmpty()
                && rowOrColumn.index().stream()
                        .allMatch(object -> object.type()
                                .filter(type -> type.syntax().type() != ValueType.OPAQUE)
                                .isPresent());
    }

    private boolean require(boolean holds, MibNode node, String reason) {
        if (!holds) {
            warnings.accept(node + " is left out: " + reason);
        }
        return holds;
    }

    static boolean isColumnOf(MibNode row, MibNode object) {
        return !object.oid().isNull() && parentOf(object).equals(row.oid()) && arcOf(object) != 0;
    }

    static boolean isReadable(MibNode object) {
        return object.access().compareTo(MibNode.MaxAccess.READ_ONLY) >= 0;
    }

    static boolean isWritable(MibNode object) {
        return object.access().compareTo(MibNode.MaxAccess.READ_WRITE) >= 0;
    }

    static Oid parentOf(MibNode node) {
        return node.oid().prefix(node.oid().size() - 1);
    }

    static long arcOf(MibNode node) {
        return node.oid().arc(node.oid().size() - 1);
    }
}
