package io.mibgraft.conf;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The ways to split a line into words. snmpd uses one for some directives, and another for the rest. */
enum Splitting {
    /** Quotes keep spaces in a word, and a backslash takes the next character as it is. */
    ESCAPES(Splitting.QUOTED + "|((?:\\\\.|\\S)++)"),

    /** The same, but outside quotes a backslash is an ordinary character, as a Windows path needs. */
    QUOTES(Splitting.QUOTED + "|(\\S++)"),

    /** Only spaces count. Quotes and backslashes are part of the word. */
    SPACES("\\S++");

    private static final String QUOTED = "\"((?:\\\\.|[^\"\\\\])*+)(\"?)|'((?:\\\\.|[^'\\\\])*+)('?)";

    /** A word, and how it was written. */
    record Word(String value, String written, boolean unclosed) {}

    private final Pattern pattern;

    Splitting(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    static Splitting inSnmpd(String directive) {
        return switch (directive) {
            case "view", "access", "setaccess", "authaccess", "trapsink", "trap2sink", "informsink", "agentxperms" ->
                SPACES;
            case "agentxsocket", "agentaddress" -> QUOTES;
            default -> directive.startsWith("include") ? QUOTES : ESCAPES;
        };
    }

    List<Word> split(String text) {
        return pattern.matcher(text.replace('\u00A0', ' '))
                .results()
                .map(this::wordOf)
                .toList();
    }

    private Word wordOf(MatchResult found) {
        String written = found.group();
        if (this == SPACES) {
            return new Word(written, written, false);
        }
        String quoted = found.group(1) != null ? found.group(1) : found.group(3);
        String value = quoted == null ? written : quoted;
        return new Word(
                value.contains("\\") && (quoted != null || this == ESCAPES) ? value.replaceAll("\\\\(.)", "$1") : value,
                written,
                "".equals(found.group(2)) || "".equals(found.group(4)));
    }
}
