package io.mibgraft.mib.write;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What SMI wants of each table that a provider does not declare: the row, its type, and a home for each index object. */
final class Tables {
    record RowDefinition(String name, String type, List<Leaf> columns) {}

    private static final long FIRST_SPARE_ARC = 1000;

    private final Mib mib;
    private final Namespace names;
    private final Map<String, RowDefinition> rows = new HashMap<>();

    /** For each index object as the provider names it, its name in the file. */
    private final Map<String, String> indexNames = new HashMap<>();

    Tables(Mib mib, Namespace names, Function<String, Optional<String>> moduleOf) {
        this.mib = mib;
        this.names = names;
        for (MibObject table : mib.objects().stream()
                .filter(object -> object.kind() == MibObject.Kind.TABLE)
                .toList()) {
            String name = names.fresh(table.name().replaceFirst("(?<=.)Table$", "") + "Entry");
            List<Leaf> columns = new ArrayList<>(mib.objects().stream()
                    .filter(object -> object.kind() == MibObject.Kind.COLUMN
                            && table.oid().contains(object.oid()))
                    .map(Leaf::of)
                    .toList());
            rows.put(table.name(), new RowDefinition(name, names.fresh(Namespace.capitalised(name)), columns));
            for (int i = 0; i < table.indexNames().size() && table.augments().isEmpty(); i++) {
                Syntax<?> syntax = table.index().orElseThrow().parts().get(i);
                indexNames.computeIfAbsent(
                        table.indexNames().get(i),
                        index -> home(index, moduleOf).orElseGet(() -> standIn(index, syntax, table, columns)));
            }
        }
    }

    private Optional<String> home(String index, Function<String, Optional<String>> moduleOf) {
        String[] parts = index.split("::", 2);
        String name = parts[parts.length - 1];
        Optional<String> module = parts.length == 2 ? Optional.of(parts[0]) : Optional.empty();
        if (module.orElse(mib.name()).equals(mib.name()) && mib.object(name).isPresent()) {
            return Optional.of(name);
        }
        return module.or(() -> moduleOf.apply(name))
                .or(() -> names.standardModuleOf(name))
                .filter(other -> !other.equals(mib.name()) && names.mayImport(other, name))
                .map(other -> names.imported(other, name));
    }

    /** An index object that no known module defines becomes a column of the first table that has it. */
    private String standIn(String index, Syntax<?> syntax, MibObject table, List<Leaf> columns) {
        String name = names.fresh(index.replaceFirst(".*::", "").replace("-", ""));
        long arc = Math.max(
                FIRST_SPARE_ARC,
                columns.stream()
                        .mapToLong(column -> column.oid().arc(column.oid().size() - 1) + 1)
                        .max()
                        .orElse(0));
        columns.add(new Leaf(
                name,
                table.oid().append(1, arc),
                syntax,
                "",
                MibObject.Access.NOT_ACCESSIBLE,
                "An index whose values are defined outside this module.",
                Optional.empty()));
        return name;
    }

    RowDefinition rowOf(MibObject table) {
        return requireNonNull(rows.get(table.name()));
    }

    Set<String> indexObjects() {
        return Set.copyOf(indexNames.values());
    }

    String indexClauseOf(MibObject table) {
        if (table.augments().isPresent()) {
            return TextLayout.list(
                    "AUGMENTS   ",
                    List.of(rowOf(mib.object(table.augments().get()).orElseThrow())
                            .name()));
        }
        List<String> objects =
                new ArrayList<>(table.indexNames().stream().map(indexNames::get).toList());
        if (table.index().orElseThrow().isImplied()) {
            objects.set(objects.size() - 1, "IMPLIED " + objects.get(objects.size() - 1));
        }
        return TextLayout.list("INDEX      ", objects);
    }
}
