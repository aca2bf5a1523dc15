package io.mibgraft.mib.write;

import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Range;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.bits.Bits;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Writes each syntax as a base type, as a standard convention, or as a convention that the module defines. */
final class TypeWriter {
    static final Set<String> BASE_NAMES = Set.of(
            "INTEGER",
            "OCTET STRING",
            "OBJECT IDENTIFIER",
            "BITS",
            "Integer32",
            "Unsigned32",
            "Gauge32",
            "Counter32",
            "Counter64",
            "TimeTicks",
            "IpAddress",
            "Opaque");

    /** All of a syntax but its ranges, which each object refines by itself. */
    private record Convention(String name, String base, SortedMap<Integer, String> labels, String hint) {}

    private final Namespace names;
    private final Set<String> indexObjects;
    private final Map<Convention, String> defined = new LinkedHashMap<>();

    TypeWriter(Namespace names, Set<String> indexObjects) {
        this.names = names;
        this.indexObjects = indexObjects;
    }

    /** Returns the type without its refinements, as a SEQUENCE has it. */
    String bare(Leaf leaf) {
        Syntax<?> syntax = leaf.syntax();
        String hint = takesHint(syntax) ? syntax.displayHint() : "";
        if (BASE_NAMES.contains(syntax.name()) && hint.isEmpty()) {
            return baseOf(syntax);
        } else if (standardOf(syntax).isPresent()) {
            return names.imported(names.standardModuleOf(syntax.name()).orElseThrow(), syntax.name());
        }
        String name = BASE_NAMES.contains(syntax.name()) ? Namespace.capitalised(leaf.name()) + "Value" : syntax.name();
        return defined.computeIfAbsent(
                new Convention(name, baseOf(syntax), syntax.labels(), hint), first -> names.fresh(name));
    }

    String full(Leaf leaf) {
        Syntax<?> syntax = leaf.syntax();
        String name = bare(leaf);
        if (!syntax.labels().isEmpty()) {
            return BASE_NAMES.contains(name)
                    ? name
                            + labelsOf(
                                    indexObjects.contains(leaf.name())
                                            ? syntax.labels().tailMap(0)
                                            : syntax.labels())
                    : name;
        }
        List<Range> ranges = indexObjects.contains(leaf.name()) ? indexRangesOf(syntax) : syntax.ranges();
        boolean inherited = !BASE_NAMES.contains(name)
                && standardOf(syntax)
                        .filter(type -> type.syntax().ranges().equals(ranges))
                        .isPresent();
        String limits = ranges.stream().map(Range::toString).collect(Collectors.joining(" | ", "(", ")"));
        return name
                + (ranges.isEmpty() || inherited
                        ? ""
                        : syntax.type() == ValueType.OCTET_STRING ? " (SIZE " + limits + ")" : " " + limits);
    }

    /** SMI requires an index to declare a range that is not negative, and a size that fits into an OID. */
    private static List<Range> indexRangesOf(Syntax<?> syntax) {
        if (syntax.type() == ValueType.INTEGER) {
            List<Range> allowed = syntax.ranges().stream()
                    .filter(range -> range.max() >= 0)
                    .map(range -> new Range(Math.max(0, range.min()), range.max()))
                    .toList();
            return allowed.isEmpty() ? List.of(new Range(0, Integer.MAX_VALUE)) : allowed;
        }
        return syntax.type() == ValueType.OCTET_STRING && syntax.ranges().isEmpty()
                ? List.of(new Range(0, Oid.MAX_ARCS))
                : syntax.ranges();
    }

    /** Returns the standard convention of the same name, if the syntax is that or a refinement of it. */
    private Optional<Type> standardOf(Syntax<?> ours) {
        return names.standardType(ours.name()).filter(type -> {
            Syntax<?> theirs = type.syntax();
            boolean within = theirs.ranges().isEmpty()
                    || (!ours.ranges().isEmpty()
                            && ours.ranges().stream()
                                    .allMatch(range -> theirs.ranges().stream()
                                            .anyMatch(limit ->
                                                    limit.contains(range.min()) && limit.contains(range.max()))));
            return theirs.type() == ours.type()
                    && theirs.labels().equals(ours.labels())
                    && within
                    && names.mayImport(names.standardModuleOf(ours.name()).orElseThrow(), ours.name());
        });
    }

    private String baseOf(Syntax<?> syntax) {
        return switch (syntax.type()) {
            case INTEGER -> syntax.labels().isEmpty() ? smi("Integer32") : "INTEGER";
            case OCTET_STRING -> syntax.labels().isEmpty() ? "OCTET STRING" : "BITS";
            case OBJECT_IDENTIFIER -> "OBJECT IDENTIFIER";
            case GAUGE32 -> smi(syntax.name().equals("Gauge32") ? "Gauge32" : "Unsigned32");
            default -> smi(syntax.type().toString());
        };
    }

    private String smi(String type) {
        return names.imported("SNMPv2-SMI", type);
    }

    /** RFC 2579 §3.1 */
    private static boolean takesHint(Syntax<?> syntax) {
        return syntax.labels().isEmpty()
                && Set.of(ValueType.INTEGER, ValueType.GAUGE32, ValueType.OCTET_STRING)
                        .contains(syntax.type());
    }

    private static String labelsOf(SortedMap<Integer, String> labels) {
        return labels.isEmpty()
                ? ""
                : TextLayout.list(
                        "",
                        labels.entrySet().stream()
                                .map(label -> label.getValue() + "(" + label.getKey() + ")")
                                .toList());
    }

    /** Returns the definitions of the module's own conventions, of all the objects written so far. */
    String conventions() {
        StringBuilder text = new StringBuilder();
        defined.forEach((convention, name) -> text.append('\n')
                .append(name)
                .append(" ::= ")
                .append(names.imported("SNMPv2-TC", "TEXTUAL-CONVENTION"))
                .append('\n')
                .append(TextLayout.clauses(
                        convention.hint().isEmpty() ? "" : "DISPLAY-HINT " + TextLayout.quoted(convention.hint()),
                        "STATUS      current",
                        TextLayout.description(
                                "",
                                convention.hint().matches("\\d+t") ? "UTF-8 text." : "The convention " + name + "."),
                        "SYNTAX      " + convention.base() + labelsOf(convention.labels()))));
        return text.toString();
    }

    /** Returns the DEFVAL clause, or nothing. SMI gives an OID's default by a name, which only 0.0 is sure to have. */
    String defaultOf(Leaf leaf) {
        Value value = leaf.defaultValue().orElse(Value.NULL);
        SortedMap<Integer, String> labels = leaf.syntax().labels();
        String text = switch (value.type()) {
            case INTEGER ->
                labels.getOrDefault(((Value.Integer32) value).value(), "" + ((Value.Integer32) value).value());
            case GAUGE32 -> "" + ((Value.Gauge32) value).value();
            case TIME_TICKS -> "" + ((Value.TimeTicks) value).value();
            case IP_ADDRESS -> hex(((Value.IpAddress) value).octets());
            case OCTET_STRING ->
                labels.isEmpty() ? octets((OctetString) value) : bits(labels, ((OctetString) value).bytes());
            case OBJECT_IDENTIFIER ->
                ((Value.ObjectIdentifier) value).value().equals(Oid.ZERO_DOT_ZERO)
                                && names.mayImport("SNMPv2-SMI", "zeroDotZero")
                        ? smi("zeroDotZero")
                        : "";
            default -> "";
        };
        return text.isEmpty() ? "" : "DEFVAL      { " + text + " }";
    }

    private static String octets(OctetString string) {
        return string.text().matches("[ -~&&[^\"\\\\]]*") ? '"' + string.text() + '"' : hex(string);
    }

    private static String hex(OctetString string) {
        return "'" + HexFormat.of().withUpperCase().formatHex(string.bytes()) + "'H";
    }

    private static String bits(SortedMap<Integer, String> labels, byte[] bytes) {
        return "{ " + String.join(", ", Bits.labelsIn(bytes, labels)) + " }";
    }
}
