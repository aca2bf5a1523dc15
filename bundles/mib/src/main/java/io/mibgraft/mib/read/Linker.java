package io.mibgraft.mib.read;

import io.mibgraft.smi.Oid;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a module as it is written into a {@link MibModule}. */
final class Linker {
    private static final int MAX_AUGMENTATIONS = 8;

    /** Which references of a node are followed. Each level follows one kind fewer, so that circular references end. */
    private enum Depth {
        ALL,
        INDEX,
        NONE
    }

    private final Scope scope;
    private final OidResolver oids;
    private final TypeResolver types;
    private final Map<Definition, List<MibNode>> indexes = new HashMap<>();

    Linker(ModuleFinder sources) {
        scope = new Scope(sources);
        oids = new OidResolver(scope);
        types = new TypeResolver(scope);
    }

    MibModule link(ModuleSource source) {
        scope.checkImports(source);
        Map<List<?>, MibNode> nodes = new LinkedHashMap<>();
        Map<String, Type> conventions = new TreeMap<>();
        for (Definition definition : source.definitions) {
            if (definition.isType) {
                typeOf(definition).ifPresent(type -> conventions.putIfAbsent(definition.name.text(), type));
            } else {
                node(definition, Depth.ALL)
                        .ifPresent(node -> nodes.putIfAbsent(List.of(node.name(), node.oid()), node));
            }
        }
        return new MibModule(
                source.name.text(),
                nodes.values().stream()
                        .sorted(Comparator.comparing(MibNode::oid))
                        .toList(),
                conventions);
    }

    private Optional<MibNode> node(Definition definition, Depth depth) {
        return oids.of(definition).map(oid -> {
            MibNode.NodeKind kind = kindOf(definition);
            Optional<Type> type = kind == MibNode.NodeKind.ROW ? Optional.empty() : typeOf(definition);
            Optional<Definition> row = switch (kind) {
                case ROW -> Optional.of(definition);
                case COLUMN -> oids.parentOf(definition);
                default -> Optional.empty();
            };
            Optional<Definition> indexed =
                    row.filter(any -> depth != Depth.NONE).map(this::baseOf);
            return new MibNode(
                    definition.source.name.text(),
                    definition.name.text(),
                    oid,
                    kind,
                    accessOf(definition),
                    type,
                    definition
                            .clause("DESCRIPTION")
                            .strip()
                            .lines()
                            .map(String::strip)
                            .collect(Collectors.joining("\n")),
                    definition.clause("UNITS"),
                    type.flatMap(known -> DefaultValues.of(
                            definition,
                            known,
                            name -> scope.find(definition.source, name, false).flatMap(oids::of))),
                    indexed.map(this::indexOf).orElse(List.of()),
                    indexed.filter(base -> base.implied).isPresent(),
                    augmented(definition).flatMap(oids::of),
                    kind == MibNode.NodeKind.NOTIFICATION && depth == Depth.ALL ? objectsOf(definition) : List.of());
        });
    }

    private Optional<Type> typeOf(Definition definition) {
        return Optional.ofNullable(definition.syntax)
                .flatMap(text -> types.of(definition.source, text, definition.clause("DISPLAY-HINT")));
    }

    private MibNode.NodeKind kindOf(Definition definition) {
        return switch (definition.macro) {
            case "MODULE-IDENTITY" -> MibNode.NodeKind.IDENTITY;
            case "NOTIFICATION-TYPE", "TRAP-TYPE" -> MibNode.NodeKind.NOTIFICATION;
            case "OBJECT-GROUP", "NOTIFICATION-GROUP", "MODULE-COMPLIANCE", "AGENT-CAPABILITIES" ->
                MibNode.NodeKind.CONFORMANCE;
            case "OBJECT-TYPE" -> {
                if (isTable(definition)) {
                    yield MibNode.NodeKind.TABLE;
                } else if (isRow(definition)) {
                    yield MibNode.NodeKind.ROW;
                }
                yield oids.parentOf(definition).filter(this::isRow).isPresent()
                        ? MibNode.NodeKind.COLUMN
                        : MibNode.NodeKind.SCALAR;
            }
            default -> MibNode.NodeKind.BRANCH;
        };
    }

    private static boolean isTable(Definition definition) {
        return definition.syntax != null && definition.syntax.name().is(TypeText.TABLE);
    }

    private boolean isRow(Definition definition) {
        return definition.lists.containsKey("INDEX")
                || definition.lists.containsKey("AUGMENTS")
                || (definition.value.size() == 2
                        && oids.parentOf(definition).filter(Linker::isTable).isPresent());
    }

    private static MibNode.MaxAccess accessOf(Definition definition) {
        return switch (definition
                .clause(definition.clauses.containsKey("ACCESS") ? "ACCESS" : "MAX-ACCESS")
                .toLowerCase(Locale.ROOT)) {
            case "read-only" -> MibNode.MaxAccess.READ_ONLY;
            case "read-write", "write-only" -> MibNode.MaxAccess.READ_WRITE;
            case "read-create" -> MibNode.MaxAccess.READ_CREATE;
            case "accessible-for-notify" -> MibNode.MaxAccess.ACCESSIBLE_FOR_NOTIFY;
            default -> MibNode.MaxAccess.NOT_ACCESSIBLE;
        };
    }

    private Optional<Definition> augmented(Definition row) {
        return row.list("AUGMENTS").stream().findFirst().flatMap(name -> scope.find(row.source, name, false));
    }

    /** Returns the row whose INDEX clause a row has. */
    private Definition baseOf(Definition row) {
        Definition base = row;
        for (int step = 0; step < MAX_AUGMENTATIONS; step++) {
            base = augmented(base).orElse(base);
        }
        return base;
    }

    /** An index that lacks an object would give wrong names, so it is whole or empty. */
    private List<MibNode> indexOf(Definition row) {
        return indexes.computeIfAbsent(row, first -> {
            List<Token> names = row.list("INDEX");
            List<MibNode> index = IntStream.range(0, names.size())
                    .boxed()
                    .flatMap(i -> indexObject(row, names.get(i), i + 1).stream())
                    .toList();
            return index.size() == names.size() ? index : List.of();
        });
    }

    /** SMIv1 lets a type stand for an index object. */
    private Optional<MibNode> indexObject(Definition row, Token name, int position) {
        if (name.is("INTEGER") || name.text().contains(" ") || scope.isType(row.source, name)) {
            Optional<Type> type = types.of(row.source, new TypeText(name, -1, List.of(), new TreeMap<>()), "");
            return Optional.of(MibNode.bare(
                    row.source.name.text(),
                    row.name.text() + "Index" + position,
                    Oid.NULL,
                    MibNode.NodeKind.COLUMN,
                    type));
        }
        return scope.find(row.source, name, false).flatMap(object -> node(object, Depth.NONE));
    }

    private List<MibNode> objectsOf(Definition notification) {
        return notification.list("OBJECTS").stream()
                .flatMap(name ->
                        scope
                                .find(notification.source, name, false)
                                .flatMap(object -> node(object, Depth.INDEX))
                                .stream())
                .toList();
    }
}
