package io.mibgraft.recording.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a value as Net-SNMP prints it, with or without MIBs loaded. */
final class SnmpwalkValues {
    private static final Pattern WRONG_TYPE = Pattern.compile("(?i)^Wrong Type \\([^)]*\\)::?\\s*");
    private static final Pattern ABSENT = Pattern.compile("(?i)No (Such|more variables)");

    /** Real walks have a second colon too, as in {@code STRING:: "x"}. A value's own colon comes after a space. */
    private static final Pattern TYPED = Pattern.compile("(?s)([A-Za-z][\\w -]*)::? ?(.*)");

    /** {@code up(1)}, or the ticks in {@code (4200) 0:00:42.00}. */
    private static final Pattern IN_BRACKETS = Pattern.compile("(?s)[^\\s(]*\\((-?\\d+)\\).*");

    /** A DISPLAY-HINT such as {@code d-1} prints 235 as 23.5. Units follow after a space. */
    private static final Pattern WITH_UNITS = Pattern.compile("(?s)([+-]?\\d*)(?:\\.(\\d+))?(?:\\s+(?!\\d{3}\\b).*)?");

    private static final Pattern TIME_SPAN =
            Pattern.compile("(?:(\\d{1,9})(?: days?, |:))?(\\d\\d?):(\\d\\d):(\\d\\d)\\.(\\d\\d)");
    private static final Pattern BIT_LABELS = Pattern.compile("(?s)\\s(?!\\p{XDigit}{2}(\\s|$))\\S.*");
    private static final Pattern QUOTED_ESCAPE = Pattern.compile("\\\\([\"\\\\])");

    private SnmpwalkValues() {}

    static Value parse(Symbols symbols, Oid name, String printed) {
        String text = WRONG_TYPE.matcher(printed).replaceFirst("");
        Matcher typed = TYPED.matcher(text);
        if (ABSENT.matcher(text).lookingAt()) {
            return Value.NO_SUCH_INSTANCE;
        } else if (text.startsWith("\"")) {
            return string(symbols, name, text);
        } else if (text.strip().equalsIgnoreCase("NULL")) {
            return Value.NULL;
        } else if (text.strip().matches("\\d+")) {
            return Literals.number(ValueType.TIME_TICKS, text); // snmpwalk -Ot
        } else if (!typed.matches()) {
            throw new IllegalArgumentException("expected TYPE: VALUE, found " + Literals.shown(text));
        }
        String value = typed.group(2);
        return switch (typed.group(1).strip().toLowerCase(Locale.ROOT)) {
            case "string" -> string(symbols, name, value);
            case "hex-string" -> Literals.hex(value);
            case "bits" -> Literals.hex(BIT_LABELS.matcher(value).replaceFirst(""));
            case "integer", "integer32" -> number(ValueType.INTEGER, value);
            case "gauge32", "gauge", "unsigned32", "uinteger32" -> number(ValueType.GAUGE32, value);
            case "counter32", "counter" -> number(ValueType.COUNTER32, value);
            case "counter64" -> number(ValueType.COUNTER64, value);
            case "timeticks" -> ticks(value.strip());
            case "oid" -> new Value.ObjectIdentifier(symbols.oid(value));
            case "ipaddress" -> Literals.ipAddress(value);
            case "network address" -> new Value.IpAddress(Literals.hex(value));
            case "opaque" -> new Value.Opaque(opaque(value.strip()));
            default -> throw new IllegalArgumentException("unknown type " + Literals.shown(typed.group(1)));
        };
    }

    private static Value number(ValueType type, String printed) {
        String text = printed.strip();
        Matcher bracketed = IN_BRACKETS.matcher(text);
        if (bracketed.matches()) {
            return Literals.number(type, bracketed.group(1));
        }
        Matcher plain = WITH_UNITS.matcher(text);
        return Literals.number(type, plain.matches() ? plain.group(1) + Objects.toString(plain.group(2), "") : text);
    }

    private static Value ticks(String printed) {
        Matcher span = TIME_SPAN.matcher(printed);
        if (!span.matches()) {
            return printed.startsWith("(")
                    ? number(ValueType.TIME_TICKS, printed)
                    : Literals.number(ValueType.TIME_TICKS, printed);
        }
        long ticks = 0;
        int[] radixes = {1, 24, 60, 60, 100};
        for (int i = 0; i < radixes.length; i++) {
            ticks = ticks * radixes[i] + Long.parseLong(Objects.toString(span.group(i + 1), "0"));
        }
        return Literals.number(ValueType.TIME_TICKS, Long.toString(ticks));
    }

    private static OctetString string(Symbols symbols, Oid name, String printed) {
        String text = printed.strip();
        if (!text.startsWith("\"")) {
            return DisplayHints.undo(name, symbols.hintOf(name), text).orElseGet(() -> OctetString.of(printed));
        }
        if (text.length() > 1 && text.endsWith("\"")) {
            return OctetString.of(
                    QUOTED_ESCAPE.matcher(text.substring(1, text.length() - 1)).replaceAll("$1"));
        }
        if (text.indexOf('"', 1) < 0) {
            throw new IllegalArgumentException("the string has no closing quote");
        }
        return OctetString.of(printed);
    }

    /** Net-SNMP nests floats and 64-bit numbers in Opaque, under tags of its own. */
    private static OctetString opaque(String printed) {
        Matcher typed = TYPED.matcher(printed);
        if (!typed.matches()) {
            return Literals.hex(printed);
        }
        String number = typed.group(2).strip().replaceFirst("\\s.*", "").replace(',', '.');
        try {
            return switch (typed.group(1).toLowerCase(Locale.ROOT)) {
                case "float" -> ((Value.Opaque) Syntax.FLOAT.encode(Float.parseFloat(number))).octets();
                case "double" -> ((Value.Opaque) Syntax.DOUBLE.encode(Double.parseDouble(number))).octets();
                case "counter64" -> nested(0x76, new BigInteger(number).toByteArray());
                case "int64" -> nested(0x7A, new BigInteger(number).toByteArray());
                case "uint64" -> nested(0x7B, new BigInteger(number).toByteArray());
                default -> throw new IllegalArgumentException("unknown Opaque type " + Literals.shown(typed.group(1)));
            };
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("expected a number, found " + Literals.shown(number), e);
        }
    }

    private static OctetString nested(int tag, byte[] content) {
        if (content.length > 9) {
            throw new IllegalArgumentException("the number does not fit 64 bits");
        }
        return OctetString.of(ByteBuffer.allocate(3 + content.length)
                .put(new byte[] {(byte) 0x9F, (byte) tag, (byte) content.length})
                .put(content)
                .array());
    }
}
