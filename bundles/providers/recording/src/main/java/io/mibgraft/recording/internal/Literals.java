package io.mibgraft.recording.internal;

import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The spellings of names, numbers and bytes that both formats share. Each throws IllegalArgumentException with the cause. */
final class Literals {
    private static final Pattern NAMED_ROOT = Pattern.compile("(?i)^\\.?(iso|ccitt|joint-iso-ccitt)(?=\\.|$)");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,30}");
    private static final Pattern DOTTED_QUAD = Pattern.compile("(([01]?\\d?\\d|2[0-4]\\d|25[0-5])(\\.(?!$)|$)){4}");
    private static final Pattern HEX_SEPARATORS = Pattern.compile("^0[xX]|[\\s:]");

    private Literals() {}

    static Oid oid(String text) {
        String name = text.strip();
        Oid oid = Oid.parse(NAMED_ROOT.matcher(name).replaceFirst(root -> switch (root.group(1)
                .toLowerCase(Locale.ROOT)) {
            case "ccitt" -> "0";
            case "iso" -> "1";
            default -> "2";
        }));
        return carried(oid, name);
    }

    static Oid carried(Oid oid, String name) {
        if (oid.isNull() || !(oid.isEncodable() || oid.equals(Oid.of(0)))) {
            throw new IllegalArgumentException(shown(name) + " is not an OID that SNMP can carry");
        }
        return oid.size() == 1 ? Oid.ZERO_DOT_ZERO : oid; // some tools print 0.0 as 0
    }

    static Value number(ValueType type, String text) {
        String digits = text.strip();
        if (!WHOLE_NUMBER.matcher(digits).matches()) {
            throw new IllegalArgumentException("expected a whole number for " + type + ", found " + shown(digits));
        }
        BigInteger number = new BigInteger(digits);
        boolean fits = type == ValueType.INTEGER
                ? number.bitLength() < 32
                : number.signum() >= 0 && number.bitLength() <= (type == ValueType.COUNTER64 ? 64 : 32);
        if (!fits) {
            throw new IllegalArgumentException(digits + " is outside the range of " + type);
        }
        return switch (type) {
            case INTEGER -> new Value.Integer32(number.intValue());
            case COUNTER32 -> new Value.Counter32(number.longValue());
            case GAUGE32 -> new Value.Gauge32(number.longValue());
            case TIME_TICKS -> new Value.TimeTicks(number.longValue());
            default -> new Value.Counter64(number.longValue());
        };
    }

    /** Leading zeros are decimal, not octal. */
    static Value ipAddress(String text) {
        String quad = text.strip();
        if (!DOTTED_QUAD.matcher(quad).matches()) {
            throw new IllegalArgumentException("expected an IPv4 address, found " + shown(quad));
        }
        return Index.of(List.of(Syntax.IP_ADDRESS)).decode(Oid.parse(quad)).get(0);
    }

    static OctetString hex(String text) {
        String digits = HEX_SEPARATORS.matcher(text.strip()).replaceAll("");
        if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("expected pairs of hex digits, found " + shown(text));
        }
        return OctetString.of(HexFormat.of().parseHex(digits));
    }

    static String shown(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
    }
}
