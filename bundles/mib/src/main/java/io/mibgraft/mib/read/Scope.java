package io.mibgraft.mib.read;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a name means in a module. Where the imports do not say, it searches other modules, with a warning. */
final class Scope {
    private record Use(ModuleSource source, String name, boolean isType, MibFault.Loss loss) {}

    private final ModuleFinder sources;
    private final Map<Use, Optional<Definition>> found = new HashMap<>();

    Scope(ModuleFinder sources) {
        this.sources = sources;
    }

    /** Returns the definition of a type or a value, or reports once that there is none. */
    Optional<Definition> find(ModuleSource source, Token name, boolean isType) {
        return find(source, name, isType, MibFault.Loss.DETAIL);
    }

    /** The same, for the name that an OID's value starts with. */
    Optional<Definition> findParent(ModuleSource source, Token name) {
        return find(source, name, false, MibFault.Loss.DEFINITION);
    }

    /** Tells whether a name is that of a type, and reports nothing. */
    boolean isType(ModuleSource source, Token name) {
        Token module = source.imports.get(name.text());
        return firstIn(
                        Stream.concat(
                                Stream.concat(
                                        Stream.of(source),
                                        module == null ? Stream.empty() : moduleOrExcerpt(module.text()).stream()),
                                sources.wellKnown()),
                        name,
                        true)
                .isPresent();
    }

    private Optional<Definition> find(ModuleSource source, Token name, boolean isType, MibFault.Loss loss) {
        Definition own = source.byName.get(name.text());
        if (own != null && own.isType == isType) {
            return Optional.of(own);
        }
        return found.computeIfAbsent(
                new Use(source, name.text(), isType, loss), first -> search(source, name, isType, loss));
    }

    private Optional<Definition> search(ModuleSource source, Token name, boolean isType, MibFault.Loss loss) {
        Set<ModuleSource> passed = new LinkedHashSet<>();
        ModuleSource from = source;
        while (from != null && passed.add(from)) {
            Optional<Definition> there = definedIn(from, name, isType);
            if (there.isPresent() || from.lost.contains(name.text())) {
                if (there.isEmpty() && !from.equals(source)) {
                    source.faults.add(name, loss, name + " is faulty in " + from.faults.file);
                }
                return there;
            }
            Token module = from.imports.get(name.text());
            from = module == null ? null : moduleOrExcerpt(module.text()).orElse(null);
        }
        Token stated = source.imports.get(name.text());
        Optional<Definition> guess = Optional.ofNullable(stated == null ? source.inAnyCase(name.text(), isType) : null)
                .or(() -> firstIn(
                        source.importedModules().stream()
                                .map(module -> sources.findOrSuccessor(module.text()))
                                .filter(Optional::isPresent)
                                .map(Optional::get),
                        name,
                        isType))
                .or(() -> firstIn(sources.wellKnown(), name, isType))
                .or(() -> firstIn(sources.loaded(), name, isType))
                .or(() -> Stream.concat(sources.wellKnown(), sources.loaded())
                        .map(module -> module.inAnyCase(name.text(), isType))
                        .filter(Objects::nonNull)
                        .findFirst());
        String cause = stated == null
                ? " is neither defined nor imported"
                : from != null
                        ? " is imported in a circle: " + circle(passed, from)
                        : sources.find(stated.text()).isPresent()
                                ? " is not in " + stated.text()
                                : " is from " + stated.text() + ", which is not found; give its folder with -M";
        guess.ifPresentOrElse(
                other -> source.faults.warn(
                        name, name + cause + "; " + other.source.name.text() + "::" + other.name.text() + " is taken"),
                () -> source.faults.add(
                        name,
                        loss,
                        name + cause + (loss == MibFault.Loss.DETAIL ? "" : "; what depends on it is left out")));
        return guess;
    }

    private Optional<ModuleSource> moduleOrExcerpt(String name) {
        return sources.find(name).or(() -> sources.excerpt(name));
    }

    private static Optional<Definition> firstIn(Stream<ModuleSource> modules, Token name, boolean isType) {
        return modules.map(module -> definedIn(module, name, isType))
                .filter(Optional::isPresent)
                .map(Optional::get)
                .findFirst();
    }

    private static Optional<Definition> definedIn(ModuleSource module, Token name, boolean isType) {
        return Optional.ofNullable(module.byName.get(name.text())).filter(definition -> definition.isType == isType);
    }

    private static String circle(Collection<ModuleSource> passed, ModuleSource again) {
        return Stream.concat(passed.stream().limit(10), Stream.of(again))
                .map(each -> each.name.text())
                .collect(Collectors.joining(" -> "));
    }

    /** Reports the imported modules that are missing, or that import this one in turn. */
    void checkImports(ModuleSource source) {
        for (Token module : source.importedModules()) {
            Optional<ModuleSource> imported = sources.find(module.text());
            if (imported.isEmpty() && sources.excerpt(module.text()).isEmpty()) {
                source.faults.warn(module, "the module " + module + " is not found; give its folder with -M");
            } else if (imported.filter(other -> reaches(other, source)).isPresent()) {
                source.faults.warn(
                        module, "the imports go in a circle: " + module + " depends on " + source.name + " in turn");
            }
        }
    }

    /** Gives up after more modules than a real one depends on. */
    private boolean reaches(ModuleSource start, ModuleSource goal) {
        Set<ModuleSource> seen = new HashSet<>(Set.of(start));
        Deque<ModuleSource> next = new ArrayDeque<>(seen);
        while (!next.isEmpty() && !seen.contains(goal) && seen.size() < 200) {
            next.remove()
                    .importedModules()
                    .forEach(module ->
                            sources.find(module.text()).filter(seen::add).ifPresent(next::add));
        }
        return seen.contains(goal);
    }
}
