package io.mibgraft.recording.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.Encodings;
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

/** snmpsim's {@code OID|TAG|VALUE}. After the tag, {@code x} marks hex and {@code e} marks backslash escapes. Lines are read as bytes, since a value may be any. */
final class SnmprecFormat implements Format {
    private static final Pattern TAG = Pattern.compile("(?i)(\\d{1,3})([xe]?)");
    private static final Pattern RAW_ADDRESS_OR_CONTROL =
            Pattern.compile("(?s)[^|]*\\|64\\|.{4}|.*[\\p{Cntrl}&&[^\\t]].+");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|[nrt\\\\'\"])");

    private final Lines lines;
    private boolean crlf;

    SnmprecFormat(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable Line nextEntry() throws IOException {
        for (Line line = lines.nextRaw(); line != null; line = lines.nextRaw()) {
            // In a file with LF line ends, a CR after other raw bytes is part of the value.
            crlf = line.text().endsWith("\r") && (crlf || line.number() == 1 || !endsInRawBytes(line.text()));
            if (!line.isBlankOrComment()) {
                return crlf ? line.withoutCr() : line;
            }
        }
        return null;
    }

    private static boolean endsInRawBytes(String line) {
        return RAW_ADDRESS_OR_CONTROL.matcher(line).matches()
                || Encodings.utf8(line.getBytes(ISO_8859_1)).isEmpty();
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

    private Value value(ValueType type, String coding, String text) {
        return switch (type) {
            case OCTET_STRING -> octets(coding, text);
            case OPAQUE -> new Value.Opaque(bytesOf(coding, text));
            case IP_ADDRESS -> ipAddress(bytesOf(coding, text), coding);
            case OBJECT_IDENTIFIER ->
                new Value.ObjectIdentifier(Literals.oid(bytesOf(coding, text).text()));
            case INTEGER, COUNTER32, GAUGE32, TIME_TICKS, COUNTER64 ->
                Literals.number(type, bytesOf(coding, text).text());
            case NULL -> Value.NULL;
            case NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW -> Value.NO_SUCH_INSTANCE;
        };
    }

    /** A dotted address has seven characters or more, so four bytes are the address itself, unless they are a part of one. */
    private static Value ipAddress(OctetString bytes, String coding) {
        boolean dotted =
                bytes.length() != 4 || (coding.isEmpty() && bytes.text().matches("\\d+\\.[\\d.]*"));
        return dotted ? Literals.ipAddress(bytes.text()) : new Value.IpAddress(bytes);
    }

    private OctetString octets(String coding, String raw) {
        return bytesOf(coding, new String(lines.octetsOf(raw), ISO_8859_1));
    }

    private static OctetString bytesOf(String coding, String raw) {
        return switch (coding) {
            case "x" -> Literals.hex(raw);
            case "e" -> unescape(raw);
            default -> OctetString.of(raw.getBytes(ISO_8859_1));
        };
    }

    private static OctetString unescape(String raw) {
        String bytes = ESCAPE.matcher(raw).replaceAll(escape -> {
            String code = escape.group(1);
            return Matcher.quoteReplacement(
                    code.length() == 1
                            ? escape.group().translateEscapes()
                            : Character.toString(HexFormat.fromHexDigits(code.substring(1))));
        });
        return OctetString.of(bytes.getBytes(ISO_8859_1));
    }
}
