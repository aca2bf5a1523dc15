package io.mibgraft.mib.read;

import static java.util.Objects.requireNonNull;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Range;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Follows a type through its conventions down to a base type, and makes the {@link Syntax} of it. */
final class TypeResolver {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_BIT = 8 * OctetString.MAX_LENGTH;

    private static final Map<String, Syntax<?>> BASES = Map.of(
            "INTEGER", Syntax.INTEGER32,
            "OCTET STRING", Syntax.OCTET_STRING,
            "OBJECT IDENTIFIER", Syntax.OBJECT_IDENTIFIER,
            "BITS", Syntax.OCTET_STRING.named("BITS"),
            "BIT STRING", Syntax.OCTET_STRING.named("BITS"));

    /** By their application tags (RFC 2578 §2). */
    private static final Map<Integer, Syntax<?>> TAGGED = Map.of(
            0,
            Syntax.IP_ADDRESS,
            1,
            Syntax.COUNTER32,
            2,
            Syntax.GAUGE32,
            3,
            Syntax.TIME_TICKS,
            4,
            Syntax.OPAQUE,
            6,
            Syntax.COUNTER64);

    private static final Map<ValueType, Range> LIMITS = Map.of(
            ValueType.INTEGER, new Range(Integer.MIN_VALUE, Integer.MAX_VALUE),
            ValueType.GAUGE32, new Range(0, Oid.MAX_ARC),
            ValueType.OCTET_STRING, new Range(0, OctetString.MAX_LENGTH));

    private final Scope scope;
    private final Map<List<?>, Optional<Type>> unrefined = new HashMap<>();

    TypeResolver(Scope scope) {
        this.scope = scope;
    }

    /** Returns nothing for a table or a row, and for a type that is reported as unknown. */
    Optional<Type> of(ModuleSource source, TypeText written, String ownHint) {
        boolean plain = written.tag() < 0
                && written.ranges().isEmpty()
                && written.labels().isEmpty()
                && ownHint.isEmpty();
        return plain
                ? unrefined.computeIfAbsent(
                        List.of(source, written.name().text()), first -> follow(source, written, ""))
                : follow(source, written, ownHint);
    }

    private Optional<Type> follow(ModuleSource source, TypeText written, String ownHint) {
        List<String> conventions = new ArrayList<>();
        List<Range> ranges = List.of();
        SortedMap<Integer, String> labels = new TreeMap<>();
        String hint = ownHint;
        ModuleSource home = source;
        for (TypeText text = written; conventions.size() <= MAX_DEPTH; ) {
            Syntax<?> base = TAGGED.getOrDefault(
                    text.tag(),
                    home.byName.containsKey(text.name().text())
                            ? null
                            : BASES.get(text.name().text().toUpperCase(Locale.ROOT)));
            ranges = ranges.isEmpty() ? text.ranges() : ranges;
            labels = labels.isEmpty() ? text.labels() : labels;
            if (base != null) {
                return Optional.of(new Type(
                        syntaxOf(base, conventions, ranges, labels).withDisplayHint(hint),
                        List.copyOf(conventions),
                        base.name().equals("BITS"),
                        !written.labels().isEmpty()));
            } else if (text.name().text().matches("SEQUENCE( OF)?|CHOICE|NULL")) {
                return Optional.empty();
            }
            Definition definition = scope.find(home, text.name(), true).orElse(null);
            if (definition == null) {
                if (!home.faults.equals(source.faults)) {
                    source.faults.add(
                            written.name(),
                            MibFault.Loss.DETAIL,
                            written.name() + " has no base type, because of an error in " + home.faults.file);
                }
                return Optional.empty();
            }
            conventions.add(definition.name.text());
            hint = hint.isEmpty() ? definition.clause("DISPLAY-HINT") : hint;
            home = definition.source;
            text = requireNonNull(definition.syntax);
        }
        source.faults.add(
                written.name(),
                MibFault.Loss.DETAIL,
                "the type " + written.name() + " is defined in a circle, or through more than " + MAX_DEPTH
                        + " others");
        return Optional.empty();
    }

    private static Syntax<?> syntaxOf(
            Syntax<?> base, List<String> conventions, List<Range> ranges, SortedMap<Integer, String> labels) {
        Syntax<?> syntax = base;
        if (base.name().equals("BITS")) {
            syntax = base.withLabels(labels.subMap(0, MAX_BIT));
        } else if (base.type() == ValueType.INTEGER && !labels.isEmpty()) {
            syntax = base.named("INTEGER").withLabels(labels);
        } else if (LIMITS.containsKey(base.type())) {
            Range limit = LIMITS.get(base.type());
            syntax = base.withRanges(ranges.stream()
                    .filter(range -> range.max() >= limit.min() && range.min() <= limit.max())
                    .map(range -> new Range(Math.max(range.min(), limit.min()), Math.min(range.max(), limit.max())))
                    .filter(range -> !range.equals(limit))
                    .toArray(Range[]::new));
        }
        return conventions.isEmpty() ? syntax : syntax.named(conventions.get(0));
    }
}
