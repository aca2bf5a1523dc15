package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what names the rows of a table. */
final class RowNames {
    /** The usual endings of a column that names its row, the best first. */
    private static final List<String> ENDINGS =
            List.of("Name", "Names", "Descr", "Description", "Label", "Path", "Device", "Alias");

    static final int ANY_TEXT = ENDINGS.size();

    private final MibNode row;
    private final List<Oid> index;
    private final List<MibNode> candidates;
    private final MibLibrary library;

    /** The columns are the readable ones of the table's module, and of the modules that define its index. */
    RowNames(MibNode row, List<MibNode> columns, MibLibrary library) {
        this.library = library;
        this.row = row;
        this.index = oidsOf(row.index());
        this.candidates = columns.stream()
                .filter(column -> !column.index().isEmpty()
                        && index.containsAll(oidsOf(column.index()))
                        && !index.contains(column.oid()))
                .toList();
    }

    static int rankOf(MibNode object) {
        return IntStream.range(0, ANY_TEXT)
                .filter(rank -> object.name().endsWith(ENDINGS.get(rank)))
                .findFirst()
                .orElse(ANY_TEXT);
    }

    /** Returns the index object or the column of this name, if it can name a row. */
    Optional<PolledTable.RowName> named(String name) {
        return Stream.concat(row.index().stream(), candidates.stream())
                .filter(object -> object.name().equals(name))
                .findFirst()
                .map(this::nameBy);
    }

    /** Text in the index names a row. A number there is replaced by a text column that it leads to. */
    List<PolledTable.RowName> guessed() {
        if (row.index().stream().allMatch(part -> Shape.of(part) == Shape.INTEGER)) {
            Optional<MibNode> whole = bestAt(index);
            if (whole.isPresent()) {
                return List.of(nameBy(whole.get()));
            }
        }
        return row.index().stream()
                .map(part -> Shape.of(part) == Shape.INTEGER
                        ? bestAt(List.of(part.oid()))
                                .map(this::nameBy)
                                .or(() -> interfaceAt(part))
                                .orElseGet(() -> nameBy(part))
                        : nameBy(part))
                .toList();
    }

    /** Many tables have a column of their own for an interface's number. Two in one index would need the same label. */
    private Optional<PolledTable.RowName> interfaceAt(MibNode part) {
        if (!row.index().stream().filter(RowNames::isInterface).toList().equals(List.of(part))) {
            return Optional.empty();
        }
        return library.module("IF-MIB").stream()
                .flatMap(module -> module.nodes().stream())
                .filter(node -> node.name().equals("ifDescr"))
                .findFirst()
                .map(name -> new PolledTable.RowName(name, false, List.of(index.indexOf(part.oid()))));
    }

    private static boolean isInterface(MibNode object) {
        return object.type()
                .filter(type -> type.is("InterfaceIndex") || type.is("InterfaceIndexOrZero"))
                .isPresent();
    }

    private Optional<MibNode> bestAt(List<Oid> parts) {
        return candidates.stream()
                .filter(column ->
                        Shape.of(column) == Shape.TEXT && oidsOf(column.index()).equals(parts))
                .filter(column -> isOwn(column) || (rankOf(column) < ANY_TEXT && definesIndex(column, parts)))
                .min(Comparator.comparing((MibNode column) -> rankOf(column) == ANY_TEXT)
                        .thenComparing(column -> !isOwn(column))
                        .thenComparing(RowNames::rankOf));
    }

    /** Many tables may share an index. Only the one that it comes from says what its numbers stand for. */
    private static boolean definesIndex(MibNode column, List<Oid> parts) {
        return column.oid().prefix(column.oid().size() - 1).contains(parts.get(parts.size() - 1));
    }

    private boolean isOwn(MibNode column) {
        return row.oid().contains(column.oid());
    }

    private PolledTable.RowName nameBy(MibNode object) {
        boolean inIndex = index.contains(object.oid());
        return new PolledTable.RowName(
                object,
                inIndex,
                (inIndex ? List.of(object.oid()) : oidsOf(object.index()))
                        .stream().map(index::indexOf).toList());
    }

    private static List<Oid> oidsOf(List<MibNode> objects) {
        return objects.stream().map(MibNode::oid).toList();
    }
}
