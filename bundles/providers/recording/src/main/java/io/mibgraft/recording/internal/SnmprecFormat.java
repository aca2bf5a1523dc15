package io.mibgraft.recording.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** snmpsim's {@code OID|TAG|VALUE}. After the tag, {@code x} marks hex and {@code e} marks backslash escapes. */
final class SnmprecFormat implements Format {
    private static final Pattern TAG = Pattern.compile("(?i)(\\d{1,3})([xe]?)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|[nrt\\\\'\"])");

    private final Lines lines;

    SnmprecFormat(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable Line nextEntry() throws IOException {
        Line line = lines.next();
        while (line != null && line.isBlankOrComment()) {
            line = lines.next();
        }
        return line == null ? null : line.withoutCr();
    }

    @Override
    public VarBind parse(String entry) {
        String[] fields = entry.split("\\|", 3);
        if (fields.length < 3) {
            throw new IllegalArgumentException("expected OID|TAG|VALUE, found " + Literals.shown(entry));
        }
        if (fields[1].contains(":")) {
            throw new IllegalArgumentException("the tag " + Literals.shown(fields[1])
                    + " needs a variation module of snmpsim; write a plain value");
        }
        Matcher tag = TAG.matcher(fields[1].strip());
        ValueType type = (tag.matches() ? ValueType.ofTag(Integer.parseInt(tag.group(1))) : Optional.<ValueType>empty())
                .orElseThrow(() -> new IllegalArgumentException("unknown tag " + Literals.shown(fields[1])));
        return new VarBind(Literals.oid(fields[0]), value(type, tag.group(2).toLowerCase(Locale.ROOT), fields[2]));
    }

    private static Value value(ValueType type, String coding, String text) {
        return switch (type) {
            case OCTET_STRING -> octets(coding, text);
            case OPAQUE -> new Value.Opaque(octets(coding, text));
            case IP_ADDRESS -> coding.isEmpty() ? Literals.ipAddress(text) : new Value.IpAddress(octets(coding, text));
            case OBJECT_IDENTIFIER ->
                new Value.ObjectIdentifier(Literals.oid(octets(coding, text).text()));
            case INTEGER, COUNTER32, GAUGE32, TIME_TICKS, COUNTER64 ->
                Literals.number(type, octets(coding, text).text());
            case NULL -> Value.NULL;
            case NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW -> Value.NO_SUCH_INSTANCE;
        };
    }

    private static OctetString octets(String coding, String text) {
        return switch (coding) {
            case "x" -> Literals.hex(text);
            case "e" -> unescape(text);
            default -> OctetString.of(text);
        };
    }

    private static OctetString unescape(String text) {
        String bytes = ESCAPE.matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
                .replaceAll(escape -> {
                    String code = escape.group(1);
                    return Matcher.quoteReplacement(
                            code.length() == 1
                                    ? escape.group().translateEscapes()
                                    : Character.toString(HexFormat.fromHexDigits(code.substring(1))));
                });
        return OctetString.of(bytes.getBytes(ISO_8859_1));
    }
}
