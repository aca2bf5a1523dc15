package io.mibgraft.mibtool.generate;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Range;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import java.net.InetAddress;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Chooses the Java type of each object, and writes the expression for its {@link Syntax}. */
final class JavaTypes {
    /** The Java type of an object, and an expression of the type {@code Syntax<that>}. */
    record Binding(TypeName type, CodeBlock syntax) {}

    private static final TypeName BYTES = ArrayTypeName.of(TypeName.BYTE);

    private final Enums enums;

    JavaTypes(JavaNames names) {
        this.enums = new Enums(names);
    }

    /** Returns the enums of all the objects that were asked about. */
    List<TypeSpec> enums() {
        return enums.all();
    }

    static TypeName nullable(TypeName type) {
        return type.annotated(AnnotationSpec.builder(ClassName.get("org.jspecify.annotations", "Nullable"))
                .build());
    }

    /** SMI forbids a counter in an index. Where a vendor has one there, it is an Unsigned32. */
    Binding inIndex(MibNode object) {
        ValueType type = object.type().orElseThrow().syntax().type();
        return type == ValueType.COUNTER32 || type == ValueType.COUNTER64
                ? constant(Long.class, "UNSIGNED32")
                : of(object);
    }

    Binding of(MibNode object) {
        Type type = object.type().orElseThrow();
        Syntax<?> syntax = type.syntax();
        if (type.is("TruthValue") && syntax.labels().keySet().equals(Set.of(1, 2))) {
            return constant(Boolean.class, "TRUTH_VALUE");
        } else if (Enums.fits(type)) {
            ClassName name = enums.of(object);
            return new Binding(
                    type.isBits() ? ParameterizedTypeName.get(ClassName.get(Set.class), name) : name,
                    CodeBlock.of("$T.SYNTAX", name));
        }
        return switch (syntax.type()) {
            case INTEGER -> ranged(constant(Integer.class, "INTEGER32"), syntax);
            case GAUGE32 ->
                ranged(
                        type.is("Gauge32") || type.is("Gauge")
                                ? constant(Number.class, "GAUGE32")
                                : constant(Long.class, "UNSIGNED32"),
                        syntax);
            case COUNTER32 -> constant(Number.class, "COUNTER32");
            case COUNTER64 -> constant(Number.class, type.is("CounterBasedGauge64") ? "GAUGE64" : "COUNTER64");
            case TIME_TICKS -> constant(Duration.class, type.is("TimeStamp") ? "TIME_STAMP" : "TIME_TICKS");
            case OBJECT_IDENTIFIER -> constant(Oid.class, "OBJECT_IDENTIFIER");
            case IP_ADDRESS -> constant(InetAddress.class, "IP_ADDRESS");
            case OPAQUE -> opaque(type);
            default -> string(object, type);
        };
    }

    private static Binding opaque(Type type) {
        if (type.is("Float")) {
            return constant(Float.class, "FLOAT");
        }
        return type.is("Double")
                ? constant(Double.class, "DOUBLE")
                : new Binding(BYTES, CodeBlock.of("$T.OPAQUE", Syntax.class));
    }

    /** A default that is no time or no text, such as eight zeros for "never", needs the plain bytes. */
    private static Binding string(MibNode object, Type type) {
        List<Range> sizes = type.syntax().ranges();
        long least = sizes.stream().mapToLong(Range::min).min().orElse(0);
        long most = sizes.stream().mapToLong(Range::max).max().orElse(Value.OctetString.MAX_LENGTH);
        boolean ascii = most <= 255 && !type.syntax().displayHint().endsWith("t");
        if (type.is("DateAndTime") && least >= 8 && takesDefault(Syntax.DATE_AND_TIME, object)) {
            return constant(OffsetDateTime.class, "DATE_AND_TIME");
        } else if ((type.isText() || type.is("DisplayString"))
                && takesDefault(ascii ? Syntax.DISPLAY_STRING : Syntax.UTF8_STRING, object)) {
            Binding text = new Binding(
                    ClassName.get(String.class),
                    CodeBlock.of("$T.$L($L, $L)", Syntax.class, ascii ? "displayString" : "utf8String", least, most));
            return sizes.size() > 1 ? ranged(text, type.syntax()) : text;
        }
        return ranged(new Binding(BYTES, CodeBlock.of("$T.OCTET_STRING", Syntax.class)), type.syntax());
    }

    private static boolean takesDefault(Syntax<?> syntax, MibNode object) {
        try {
            object.defaultValue().ifPresent(syntax::decode);
            return true;
        } catch (SnmpException refused) {
            return false;
        }
    }

    private static Binding constant(Class<?> type, String name) {
        return new Binding(ClassName.get(type), CodeBlock.of("$T.$L", Syntax.class, name));
    }

    private static Binding ranged(Binding base, Syntax<?> syntax) {
        CodeBlock ranges = syntax.ranges().stream()
                .map(range -> CodeBlock.of("new $T($L, $L)", Range.class, literal(range.min()), literal(range.max())))
                .collect(CodeBlock.joining(", "));
        return ranges.isEmpty()
                ? base
                : new Binding(base.type(), CodeBlock.of("$L.withRanges($L)", base.syntax(), ranges));
    }

    static String literal(long number) {
        return number + (number == (int) number ? "" : "L");
    }

    static CodeBlock literal(Oid oid) {
        return CodeBlock.of("$T.parse($S)", Oid.class, oid.toString());
    }

    /** Returns an expression for a value on the wire. */
    static CodeBlock literal(Value value) {
        Object content = switch (value.type()) {
            case INTEGER -> ((Value.Integer32) value).value();
            case GAUGE32 -> literal(((Value.Gauge32) value).value());
            case COUNTER32 -> literal(((Value.Counter32) value).value());
            case COUNTER64 -> literal(((Value.Counter64) value).value());
            case TIME_TICKS -> literal(((Value.TimeTicks) value).value());
            case OBJECT_IDENTIFIER -> literal(((Value.ObjectIdentifier) value).value());
            case IP_ADDRESS -> literal(((Value.IpAddress) value).octets());
            case OPAQUE -> literal(((Value.Opaque) value).octets());
            default ->
                CodeBlock.of(
                        "$T.of().parseHex($S)",
                        HexFormat.class,
                        HexFormat.of().formatHex(((Value.OctetString) value).bytes()));
        };
        return CodeBlock.of(value instanceof Value.OctetString ? "$T.of($L)" : "new $T($L)", value.getClass(), content);
    }
}
