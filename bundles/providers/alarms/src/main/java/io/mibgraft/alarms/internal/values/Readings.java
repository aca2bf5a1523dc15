package io.mibgraft.alarms.internal.values;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** SNMP values as numbers and as text. */
final class Readings {
    private Readings() {}

    static Optional<BigDecimal> numberOf(Value value) {
        if (value instanceof Value.Integer32 number) {
            return Optional.of(BigDecimal.valueOf(number.value()));
        } else if (value instanceof Value.Gauge32 number) {
            return Optional.of(BigDecimal.valueOf(number.value()));
        } else if (value instanceof Value.Counter32 number) {
            return Optional.of(BigDecimal.valueOf(number.value()));
        } else if (value instanceof Value.TimeTicks number) {
            return Optional.of(BigDecimal.valueOf(number.value()));
        } else if (value instanceof Value.Counter64 number) {
            return Optional.of(
                    number.value() >= 0
                            ? BigDecimal.valueOf(number.value())
                            : new BigDecimal(Long.toUnsignedString(number.value())));
        }
        return value instanceof Value.Opaque
                ? fraction(Syntax.DOUBLE, value).or(() -> fraction(Syntax.FLOAT, value))
                : Optional.empty();
    }

    private static Optional<BigDecimal> fraction(Syntax<? extends Number> syntax, Value value) {
        try {
            Number number = syntax.decode(value);
            return Double.isFinite(number.doubleValue())
                    ? Optional.of(new BigDecimal(number.toString()))
                    : Optional.empty();
        } catch (SnmpException anotherKind) {
            return Optional.empty();
        }
    }

    static boolean isNumber(Syntax<?> syntax) {
        return syntax.type() != ValueType.OCTET_STRING
                && syntax.type() != ValueType.OBJECT_IDENTIFIER
                && syntax.type() != ValueType.IP_ADDRESS;
    }

    static String textOf(BigDecimal number) {
        return (number.scale() <= 0
                        ? number
                        : number.round(new MathContext(Math.max(4, number.precision() - number.scale() + 1)))
                                .stripTrailingZeros())
                .toPlainString();
    }

    /** A number with a label is that label, and bytes that are no text are in hex. */
    static String textOf(Syntax<?> syntax, Value value) {
        if (value instanceof Value.Integer32 number && syntax.labels().containsKey(number.value())) {
            return requireNonNull(syntax.labels().get(number.value()));
        } else if (value instanceof Value.OctetString string) {
            boolean text = syntax.displayHint().matches("\\d+[at]")
                    || string.toString().startsWith("\"");
            return text ? string.text() : HexFormat.of().formatHex(string.bytes());
        } else if (value instanceof Value.ObjectIdentifier identifier) {
            return identifier.value().toString();
        }
        return numberOf(value).map(Readings::textOf).orElseGet(value::toString);
    }

    /** Returns the values of a row's index, or its arcs if they are no valid index. */
    static List<String> indexOf(MibObject column, Oid row) {
        Index index = column.index().orElseThrow();
        try {
            List<Value> values = index.decode(row);
            return IntStream.range(0, values.size())
                    .mapToObj(i -> textOf(index.parts().get(i), values.get(i)))
                    .toList();
        } catch (IllegalArgumentException e) {
            return List.of(row.toString());
        }
    }

    static String rowNameOf(MibObject column, Oid row) {
        return row.isNull() ? "" : String.join("][", indexOf(column, row));
    }
}
