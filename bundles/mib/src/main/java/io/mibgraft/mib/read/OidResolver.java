package io.mibgraft.mib.read;

import io.mibgraft.smi.Oid;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Works out the OID of each definition, in any order of definition, and without recursion. */
final class OidResolver {
    private static final Map<String, Integer> ROOTS =
            Map.of("ccitt", 0, "itu-t", 0, "iso", 1, "joint-iso-ccitt", 2, "joint-iso-itu-t", 2);

    private static final Pattern ROOT_NAME = Pattern.compile("(?i)|(joint-)?(iso|itu|ccitt)(-.*)?");

    private final Scope scope;
    private final Map<Definition, Optional<Oid>> known = new HashMap<>();

    OidResolver(Scope scope) {
        this.scope = scope;
    }

    Optional<Oid> of(Definition definition) {
        Deque<Definition> below = new ArrayDeque<>();
        Set<Definition> passed = new HashSet<>();
        Optional<Oid> oid = Optional.empty();
        for (Definition next = definition; next != null; next = parentOf(next).orElse(null)) {
            if (known.containsKey(next)) {
                oid = known.get(next);
                break;
            } else if (!passed.add(next)) {
                next.source.faults.error(next.name, "the OID of " + next.name + " is defined by itself, in a circle");
                break;
            }
            below.push(next);
            if (startsAtRoot(next)) {
                oid = Optional.of(Oid.NULL);
            }
        }
        for (Definition next : below) {
            oid = oid.flatMap(parent -> extend(parent, next));
            known.put(next, oid);
        }
        if (oid.isEmpty()) {
            blameImport(below);
        }
        return oid;
    }

    /** The cause has been reported in its own file, which may not be the one that was asked for. */
    private void blameImport(Deque<Definition> unresolved) {
        for (Definition each : unresolved) {
            Token name = each.value.get(0).name();
            parentOf(each)
                    .filter(parent -> !parent.source.faults.equals(each.source.faults)
                            && known.getOrDefault(parent, Optional.empty()).isEmpty())
                    .ifPresent(parent -> each.source.faults.error(
                            name, name + " has no OID, because of an error in " + parent.source.faults.file));
        }
    }

    /** Returns the definition that an OID's value starts with. */
    Optional<Definition> parentOf(Definition definition) {
        return startsAtRoot(definition)
                ? Optional.empty()
                : Optional.ofNullable(definition.redefinedParent)
                        .or(() -> scope.findParent(
                                definition.source, definition.value.get(0).name()));
    }

    private static boolean startsAtRoot(Definition definition) {
        Definition.Arc first = definition.value.get(0);
        // In { enterprises(1) 5 }, the number is only the last arc of a node that is known by its name.
        return ROOTS.containsKey(first.name().text())
                || (first.number() >= 0
                        && ROOT_NAME.matcher(first.name().text()).matches());
    }

    private Optional<Oid> extend(Oid parent, Definition definition) {
        Oid oid = parent;
        List<Definition.Arc> arcs = definition.value;
        for (Definition.Arc arc : arcs.subList(startsAtRoot(definition) ? 0 : 1, arcs.size())) {
            long number = arc.number() >= 0 ? arc.number() : numberOf(arc.name(), oid, definition);
            if (number < 0 || oid.size() == Oid.MAX_ARCS) {
                definition.source.faults.error(
                        definition.name,
                        number < 0
                                ? arc.name() + " has no number in the OID of " + definition.name
                                : definition.name + " is nested deeper than the " + Oid.MAX_ARCS + " arcs of an OID");
                return Optional.empty();
            }
            oid = oid.append(number);
        }
        return Optional.of(oid);
    }

    /** A path may name the top nodes without their numbers, as in {@code { iso org dod 1 }}. */
    private long numberOf(Token name, Oid parent, Definition user) {
        if (parent.isNull()) {
            return ROOTS.getOrDefault(name.text(), -1);
        }
        return scope.find(user.source, name, false)
                .map(named -> named.value.get(named.value.size() - 1).number())
                .orElse(-1L);
    }
}
