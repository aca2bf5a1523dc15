package io.mibgraft.exec.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes words from the front of a line as snmpd does, and leaves the rest as it was written, for a shell. */
final class Words {
    private static final Pattern WORD = Pattern.compile(
            "(?:\"((?:\\\\.|[^\"\\\\])*+)\"|'((?:\\\\.|[^'\\\\])*+)'|(?![\"'])((?:\\\\.|\\S)++))\\s*+", Pattern.DOTALL);

    private String rest;

    Words(String text) {
        rest = text.strip();
    }

    /** Tells whether a word follows, and not the end or a comment. */
    boolean hasNext() {
        return !rest.isEmpty() && !rest.startsWith("#");
    }

    String next() {
        Matcher word = WORD.matcher(rest);
        if (!word.lookingAt()) {
            throw new IllegalArgumentException("a quote is not closed");
        }
        rest = rest.substring(word.end());
        String written = word.group(1) != null ? word.group(1) : word.group(2) != null ? word.group(2) : word.group(3);
        return written.replaceAll("\\\\(.)", "$1");
    }

    String rest() {
        return hasNext() ? rest : "";
    }

    static List<String> of(String text) {
        Words words = new Words(text);
        List<String> all = new ArrayList<>();
        while (words.hasNext()) {
            all.add(words.next());
        }
        return List.copyOf(all);
    }
}
