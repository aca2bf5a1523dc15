package io.mibgraft.exec.internal.mib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text of values and errors in the protocols of pass and pass_persist. */
public final class PassValues {
    private static final int MAX_WRITTEN = 4096;
    private static final Pattern NUMBER = Pattern.compile(
            "\\s*+([-+]?\\d{1,40}+)(?!\\d|(\\.\\d*+)?[eE][-+]?\\d|,\\d{3}(?!\\d)|(?<=0)[xX]\\p{XDigit})");
    private static final Pattern OID = Pattern.compile("\\s*+\\.?(\\d[\\d.]*+)\\s*+");
    private static final Pattern TYPE = Pattern.compile(
            "string|integer64|integer|unsigned|counter64|counter|octet|opaque|gauge|objectid|timetick|ipaddress");
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    private PassValues() {}

    /** A manager's value for a script. Its text is printable ASCII, so it cannot hold a line end. */
    public record Written(String type, String text, boolean quoted) {
        String line() {
            return type + " " + (quoted ? '"' + text + '"' : text);
        }
    }

    /** Throws {@link SnmpException} for a value that no script is given. */
    static Written write(Value value) {
        if (value instanceof Value.OctetString string) {
            String text = new String(limited(string), ISO_8859_1);
            return text.chars().allMatch(each -> each >= ' ' && each <= '~')
                    ? new Written("string", text, true)
                    : new Written("octet", HEX.formatHex(string.bytes()), true);
        } else if (value instanceof Value.Opaque opaque) {
            return new Written("opaque", HEX.formatHex(limited(opaque.octets())), true);
        } else if (value instanceof Value.ObjectIdentifier identifier) {
            return new Written(
                    "objectid", "." + (identifier.value().isNull() ? Oid.ZERO_DOT_ZERO : identifier.value()), true);
        } else if (value instanceof Value.Integer32 number) {
            return new Written("integer", Integer.toString(number.value()), false);
        } else if (value instanceof Value.Gauge32 number) {
            return new Written("gauge", Long.toString(number.value()), false);
        } else if (value instanceof Value.Counter32 number) {
            return new Written("counter", Long.toString(number.value()), false);
        } else if (value instanceof Value.TimeTicks number) {
            return new Written("timeticks", Long.toString(number.value()), false);
        } else if (value instanceof Value.Counter64 number) {
            return new Written("counter64", Long.toUnsignedString(number.value()), false);
        } else if (value instanceof Value.IpAddress address) {
            return new Written("ipaddress", address.toString(), false);
        }
        throw new SnmpException(ErrorStatus.WRONG_TYPE, "a script takes no " + value.type());
    }

    private static byte[] limited(Value.OctetString string) {
        if (string.length() > MAX_WRITTEN) {
            throw new SnmpException(ErrorStatus.WRONG_LENGTH, "a script takes at most " + MAX_WRITTEN + " bytes");
        }
        return string.bytes();
    }

    /** Returns the error that a script's answer to a SET begins with, such as not-writable. */
    static Optional<ErrorStatus> errorOf(String answer) {
        String word = answer.toLowerCase(Locale.ROOT);
        return Stream.of(ErrorStatus.values())
                .filter(status -> status != ErrorStatus.NO_ERROR)
                .filter(status -> word.startsWith(
                        status == ErrorStatus.GEN_ERR
                                ? "gen-error"
                                : status.name().toLowerCase(Locale.ROOT).replace('_', '-')))
                .findFirst();
    }

    /** Throws {@link IllegalArgumentException} for a type that is unknown, or a text that is no value of it. */
    static Value read(String type, String text) {
        Matcher word = TYPE.matcher(type.toLowerCase(Locale.ROOT));
        return switch (word.lookingAt() ? word.group() : "") {
            case "string" -> Octets.of(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
            case "octet" -> hex(text);
            case "opaque" -> new Value.Opaque(hex(text));
            case "integer" -> new Value.Integer32(signed(text, 32).intValue());
            case "integer64" -> integer64(signed(text, 64).toByteArray());
            case "unsigned", "gauge" -> new Value.Gauge32(signed(text, 64).longValue());
            case "counter" -> new Value.Counter32(number(text).longValue() & 0xFFFF_FFFFL);
            case "timetick" -> new Value.TimeTicks(number(text).longValue() & 0xFFFF_FFFFL);
            case "counter64" -> new Value.Counter64(number(text).longValue());
            case "objectid" -> new Value.ObjectIdentifier(oid(text).requireEncodable());
            case "ipaddress" -> address(oid(text));
            default -> throw new IllegalArgumentException("the type " + type + " is unknown");
        };
    }

    static Oid oid(String text) {
        Matcher arcs = OID.matcher(text);
        if (!arcs.matches()) {
            throw new IllegalArgumentException("expected an OID in numbers, found " + text);
        }
        return Oid.parse(arcs.group(1).replaceFirst("\\.$", ""));
    }

    /** As in snmpd, a fraction or a unit is ignored. But 1.5e+09, 1,234 and 0x10 are refused, and not read as 1 or 0. */
    private static BigInteger number(String text) {
        Matcher digits = NUMBER.matcher(text);
        if (!digits.lookingAt()) {
            throw new IllegalArgumentException("expected a number in plain digits, found " + text);
        }
        return new BigInteger(digits.group(1));
    }

    private static BigInteger signed(String text, int bits) {
        BigInteger number = number(text);
        if (number.bitLength() >= bits) {
            throw new IllegalArgumentException(number + " does not fit into " + bits + " bits");
        }
        return number;
    }

    /** Net-SNMP carries it in an Opaque, under a tag of its own. */
    private static Value integer64(byte[] content) {
        return new Value.Opaque(Value.OctetString.of(ByteBuffer.allocate(3 + content.length)
                .putShort((short) 0x9F7A)
                .put((byte) content.length)
                .put(content)
                .array()));
    }

    private static Value.OctetString hex(String text) {
        StringBuilder bytes = new StringBuilder();
        Pattern.compile("\\s+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .forEach(word -> {
                    if (!word.matches("(0[xX])?\\p{XDigit}{1,2}")) {
                        throw new IllegalArgumentException("expected bytes in hex with spaces between, found " + word);
                    }
                    bytes.append((char) Integer.parseInt(word.replaceFirst("^0[xX]", ""), 16));
                });
        return Octets.of(bytes.toString());
    }

    private static Value address(Oid parts) {
        byte[] bytes = new byte[parts.size()];
        for (int i = 0; i < bytes.length; i++) {
            if (parts.arc(i) > 255) {
                throw new IllegalArgumentException(parts + " is no IPv4 address");
            }
            bytes[i] = (byte) parts.arc(i);
        }
        return new Value.IpAddress(Value.OctetString.of(bytes));
    }
}
