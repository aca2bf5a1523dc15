package io.mibgraft.mib.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One module as it is written. */
final class ModuleSource {
    /** The largest published modules have a tenth of this. */
    static final int MAX_DEFINITIONS = 200_000;

    final Token name;
    final MibFaults faults;

    /** For each imported name, the module that it is said to be from. */
    final Map<String, Token> imports = new LinkedHashMap<>();

    final List<Definition> definitions = new ArrayList<>();
    final Map<String, Definition> byName = new HashMap<>();

    /** The names of the definitions that could not be read, and have been reported. */
    final Set<String> lost = new HashSet<>();

    private final Map<String, Definition> redefined = new HashMap<>();
    private final Map<String, Definition> byAnyCase = new HashMap<>();

    ModuleSource(Token name, MibFaults faults) {
        this.name = name;
        this.faults = faults;
    }

    void add(Definition definition) {
        definitions.add(definition);
        definition.redefinedParent = definition.value.isEmpty()
                ? null
                : redefined.get(definition.value.get(0).name().text());
        Definition earlier = byName.putIfAbsent(definition.name.text(), definition);
        if (earlier != null) {
            if (!definition.isType) {
                redefined.put(definition.name.text(), definition);
            }
            faults.warn(definition.name, definition.name + " is defined on line " + earlier.name.line() + " already");
        }
        byAnyCase.putIfAbsent(key(definition.name.text(), definition.isType), definition);
    }

    /** {@code { iso org(3) 6 }} defines org in passing. Call this when all other definitions are there. */
    void addNamedArcs() {
        for (Definition definition : List.copyOf(definitions)) {
            for (int i = 1; i < definition.value.size() - 1 && !isFull(); i++) {
                Definition.Arc arc = definition.value.get(i);
                if (arc.number() >= 0
                        && arc.name().isWord()
                        && !byName.containsKey(arc.name().text())) {
                    Definition named = new Definition(this, arc.name());
                    named.value = definition.value.subList(0, i + 1);
                    add(named);
                }
            }
        }
    }

    boolean isFull() {
        return definitions.size() >= MAX_DEFINITIONS;
    }

    @Nullable
    Definition inAnyCase(String wanted, boolean isType) {
        return byAnyCase.get(key(wanted, isType));
    }

    private static String key(String name, boolean isType) {
        return (isType ? "T" : "") + name.toLowerCase(Locale.ROOT);
    }

    /** Returns the modules that it imports from, each where it is first named. */
    Collection<Token> importedModules() {
        Map<String, Token> modules = new LinkedHashMap<>();
        imports.values().forEach(module -> modules.putIfAbsent(module.text(), module));
        return modules.values();
    }
}
