package io.mibgraft.shell.internal;

import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.smi.bits.Bits;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Values as an operator reads and types them. */
final class Values {
    private static final Map<String, Syntax<?>> LETTERS = Map.of(
            "i",
            Syntax.INTEGER32,
            "u",
            Syntax.UNSIGNED32,
            "c",
            Syntax.COUNTER32,
            "C",
            Syntax.COUNTER64,
            "t",
            Syntax.TIME_TICKS,
            "a",
            Syntax.IP_ADDRESS,
            "o",
            Syntax.OBJECT_IDENTIFIER,
            "s",
            Syntax.UTF8_STRING,
            "x",
            Syntax.OCTET_STRING);

    private Values() {}

    static String format(Optional<Syntax<?>> declared, Value value) {
        Syntax<?> syntax =
                declared.filter(known -> known.type() == value.type()).orElse(Syntax.UTF8_STRING);
        if (value instanceof Value.Integer32 number && syntax.labels().containsKey(number.value())) {
            return Printable.of(syntax.labels().get(number.value())) + "(" + number.value() + ")";
        }
        if (value instanceof Value.Opaque opaque) {
            return Stream.of(Syntax.FLOAT, Syntax.DOUBLE)
                    .flatMap(number -> decoded(number, value).stream())
                    .findFirst()
                    .orElse(opaque.octets().toString());
        }
        if (!(value instanceof OctetString string)) {
            return new VarBind(Oid.NULL, value).toString().replaceFirst("^ = (\\w+ )?", "");
        }
        if (!syntax.labels().isEmpty()) {
            return Printable.of("{" + String.join(",", Bits.labelsIn(string.bytes(), syntax.labels())) + "}");
        }
        try {
            return switch (syntax.name()) {
                case "DateAndTime" -> Syntax.DATE_AND_TIME.decode(value).toString();
                case "InetAddress" ->
                    Syntax.INET_ADDRESS_OR_UNKNOWN
                            .decode(value)
                            .map(InetAddress::getHostAddress)
                            .orElse("");
                default -> isText(syntax, string) ? Printable.of(string.text()) : hex(string);
            };
        } catch (SnmpException notAsItsMibSays) {
            return hex(string);
        }
    }

    private static Optional<String> decoded(Syntax<?> syntax, Value value) {
        try {
            return Optional.of(String.valueOf(syntax.decode(value)));
        } catch (SnmpException somethingElse) {
            return Optional.empty();
        }
    }

    private static String hex(OctetString string) {
        return "0x" + HexFormat.of().formatHex(string.bytes());
    }

    private static boolean isText(Syntax<?> syntax, OctetString string) {
        return !syntax.displayHint().contains("x")
                && !string.text().contains("\0")
                && OctetString.of(string.text()).equals(string);
    }

    /** Reads a value for a declared object, or for any other one as {@code TYPE:VALUE} with snmpset's letters. */
    static Value parse(Optional<Syntax<?>> declared, String text) {
        if (declared.isPresent()) {
            return parse(declared.get(), text);
        }
        String[] typed = text.split(":", 2);
        Syntax<?> syntax = typed.length == 2 ? LETTERS.get(typed[0]) : null;
        if (syntax == null) {
            throw new IllegalArgumentException("no provider declares this object's type; write TYPE:VALUE with one of "
                    + new TreeSet<>(LETTERS.keySet()));
        }
        return parse(syntax, typed[0].equals("x") ? "0x" + typed[1].replaceFirst("^0x", "") : typed[1]);
    }

    static Value parse(Syntax<?> syntax, String text) {
        try {
            return switch (syntax.type()) {
                case INTEGER ->
                    new Value.Integer32(syntax.labels().isEmpty() ? Integer.parseInt(text) : numberOf(syntax, text));
                case GAUGE32 -> new Value.Gauge32(Long.parseLong(text));
                case COUNTER32 -> new Value.Counter32(Long.parseLong(text));
                case TIME_TICKS -> new Value.TimeTicks(Long.parseLong(text));
                case COUNTER64 -> new Value.Counter64(Long.parseUnsignedLong(text));
                case OBJECT_IDENTIFIER -> Syntax.OBJECT_IDENTIFIER.encode(Oid.parse(text));
                case IP_ADDRESS ->
                    Index.of(List.of(syntax)).decode(Oid.parse(text)).get(0);
                case OPAQUE -> opaque(syntax, text);
                default -> octets(syntax, text);
            };
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a " + syntax
                            + (syntax.labels().isEmpty()
                                    ? ""
                                    : "; the labels are " + syntax.labels().values()),
                    e);
        }
    }

    private static Value opaque(Syntax<?> syntax, String text) {
        return switch (syntax.name()) {
            case "Float" -> Syntax.FLOAT.encode(Float.valueOf(text));
            case "Double" -> Syntax.DOUBLE.encode(Double.valueOf(text));
            default -> Syntax.OPAQUE.encode(HexFormat.of().parseHex(text.replaceFirst("^0x", "")));
        };
    }

    private static Value octets(Syntax<?> syntax, String text) {
        if (text.startsWith("0x") && !syntax.name().endsWith("String")) {
            return OctetString.of(HexFormat.of().parseHex(text.substring(2)));
        } else if (syntax.name().equals("InetAddress")) {
            return text.isEmpty() ? OctetString.EMPTY : Syntax.INET_ADDRESS.encode(addressOf(text));
        } else if (!syntax.labels().isEmpty()) {
            return OctetString.of(Bits.of(
                    Pattern.compile("[\\w-]+")
                            .matcher(text)
                            .results()
                            .mapToInt(label -> numberOf(syntax, label.group())),
                    syntax.labels()));
        }
        return syntax.name().equals("DateAndTime")
                ? Syntax.DATE_AND_TIME.encode(OffsetDateTime.parse(text))
                : OctetString.of(text);
    }

    /** Reads a literal, and never looks a name up. */
    private static InetAddress addressOf(String text) {
        try {
            return text.contains(":")
                    ? InetAddress.getByName("[" + text + "]")
                    : InetAddress.getByName(format(Optional.empty(), parse(Syntax.IP_ADDRESS, text)));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static int numberOf(Syntax<?> syntax, String label) {
        return syntax.labels().entrySet().stream()
                .filter(entry -> entry.getValue().equalsIgnoreCase(label))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> Integer.parseInt(label.replaceFirst(".*\\((.*)\\)", "$1")));
    }
}
