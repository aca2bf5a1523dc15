package io.mibgraft.recording.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What Net-SNMP's {@code snmpwalk} prints: {@code OID = TYPE: VALUE}, where strings and hex run over several lines. */
final class SnmpwalkFormat implements Format {
    /** Up to the equals sign after a name, whose index may hold another in quotes. */
    private static final Pattern NAME = Pattern.compile("(?:(?:[^=\"'\\n]++|\"[^\"\\n]*+\"|'[^'\\n]*+')*+|[^=]*+)=");

    /** With -Os a name has no module, so only its type tells it from a line of text. */
    private static final String NAMED_ENTRY =
            "\\.?[a-z][\\w-]*+(?:::[\\w-]++)?\\..*? = (?:(?:Hex-)?STRING|INTEGER|Counter(?:32|64)|Gauge32|Timeticks|OID|IpAddress|BITS|Opaque|Network Address|Wrong Type[^:]*):";

    private static final Pattern ENTRY = Pattern.compile(
            "(?i)\\s*(?:\\.?(?:\\d|iso)\\.\\d\\S*\\s*=|[\\w-]++::[\\w-]++(?:[.\\[].*?)?\\s+=|\\.\\d\\.\\d+\\.\\d+\\.\\d|"
                    + NAMED_ENTRY + "|[a-z][\\w.-]++ = \"\")");
    private static final Pattern TYPED_ENTRY =
            Pattern.compile("(?i)\\s*(?:\\.?(?:\\d|iso)[.\\d]+\\s*=\\s*(?:[\\w -]+:|\"\")|" + NAMED_ENTRY + ")");
    private static final Pattern TEXT =
            Pattern.compile("(?i)" + NAME + "\\s*(?:Wrong Type[^:]*::?\\s*)?(?:STRING::?\\s*|(?=\"))");
    private static final Pattern HEX = Pattern.compile("(?i)[^=]*=.*(?:Hex-STRING|BITS|OPAQUE):");
    private static final Pattern HEX_LINE = Pattern.compile("\\s*\\p{XDigit}{2}(?:\\s|$)");

    /** What else a terminal shows: snmpwalk's own messages, and the next command. */
    private static final Pattern NOT_A_VALUE = Pattern.compile(
            "End of MIB|Timeout: No Response|Error in packet|Error: OID not increasing|(?:.*[$#>%] ?)?snmp(?:bulk)?(?:walk|get) +-");

    private final Lines lines;
    private final Symbols symbols;
    private @Nullable Line ahead;
    private boolean crlf;

    SnmpwalkFormat(Lines lines, Symbols symbols) throws IOException {
        this.symbols = symbols;
        this.lines = lines;
        this.ahead = lines.next();
    }

    @Override
    public @Nullable Line nextEntry() throws IOException {
        while (ahead != null
                && (ahead.isBlankOrComment() || ahead.text().strip().equals("End of MIB"))) {
            ahead = lines.next();
        }
        Line first = ahead;
        if (first == null) {
            return null;
        }
        StringBuilder entry = new StringBuilder(first.text());
        int end = entry.length();
        Matcher text = TEXT.matcher(first.text());
        boolean isText = text.lookingAt();
        boolean quoted = isText && first.text().startsWith("\"", text.end());
        boolean open = quoted && togglesQuote(first.text());
        for (ahead = lines.next(); ahead != null && entry.length() < Lines.MAX_LENGTH; ahead = lines.next()) {
            String line = ahead.text();
            if (open ? TYPED_ENTRY.matcher(line).lookingAt() : !continues(first.text(), isText && !quoted, line)) {
                break;
            }
            entry.append('\n').append(line);
            end = open || !line.isBlank() ? entry.length() : end;
            open = open && !togglesQuote(line);
        }
        return new Line(first.number(), withoutLineEnds(entry.substring(0, end)));
    }

    private static boolean continues(String first, boolean bareText, String line) {
        if (ENTRY.matcher(line).lookingAt()) {
            return false;
        }
        if (bareText) {
            return !line.stripLeading().startsWith("#")
                    && !NOT_A_VALUE.matcher(line).lookingAt();
        }
        return line.isBlank()
                || (HEX_LINE.matcher(line).lookingAt() && HEX.matcher(first).lookingAt());
    }

    private static boolean togglesQuote(String line) {
        boolean odd = false;
        for (int i = 0; i < line.length(); i += line.charAt(i) == '\\' ? 2 : 1) {
            odd ^= line.charAt(i) == '"';
        }
        return odd;
    }

    /** In a file with LF line ends, a CR inside a string is the device's own. The last line may have no end to tell by. */
    private String withoutLineEnds(String entry) {
        crlf = entry.endsWith("\r") || (crlf && ahead == null);
        return crlf ? new Line(0, entry.replace("\r\n", "\n")).withoutCr().text() : entry;
    }

    @Override
    public VarBind parse(String entry) {
        Matcher named = NAME.matcher(entry);
        int equals = named.lookingAt() ? named.end() - 1 : -1;
        if (equals < 0) {
            throw new IllegalArgumentException(
                    "expected OID = TYPE: VALUE, found " + Literals.shown(entry.replaceFirst(" -.*", " ...")));
        }
        Oid name = symbols.oid(entry.substring(0, equals));
        return new VarBind(
                name,
                SnmpwalkValues.parse(symbols, name, entry.substring(equals + 1).stripLeading()));
    }
}
