package io.mibgraft.mib.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Lays MIB text out, and keeps a user's words inside their quotes. */
final class TextLayout {
    private static final int WIDTH = 68;
    private static final String INDENT = " ".repeat(8);

    private TextLayout() {}

    /**
     * An SMI string is printable ASCII, and has no way to escape a quote. So a quote becomes an apostrophe, and any other
     * character that may not stand there becomes its code, as in {@code <U+00E9>}.
     */
    static String quoted(String text) {
        StringBuilder ascii = new StringBuilder();
        text.strip()
                .replaceAll("\\r\\n?", "\n")
                .replace('\t', ' ')
                .replace('"', '\'')
                .codePoints()
                .forEach(c -> {
                    if (c == '\n' || (c >= ' ' && c <= '~')) {
                        ascii.appendCodePoint(c);
                    } else {
                        ascii.append("<U+%04X>".formatted(c));
                    }
                });
        // Some readers take a backslash before the closing quote for an escape.
        return '"' + ascii.toString().replaceFirst("\\\\$", "\\\\ ") + '"';
    }

    static String description(String text, String fallback) {
        return "DESCRIPTION\n" + INDENT + wrapped(quoted(text.isBlank() ? fallback : text), INDENT);
    }

    static String list(String keyword, List<String> items) {
        String line = String.join(", ", items);
        return keyword
                + (line.length() < WIDTH - 12
                        ? " { " + line + " }"
                        : " {\n" + INDENT + wrapped(line, INDENT) + "\n    }");
    }

    /** Returns the clauses that are not empty, one to a line. */
    static String clauses(String... clauses) {
        return Arrays.stream(clauses)
                .filter(clause -> !clause.isEmpty())
                .map(clause -> "    " + clause + "\n")
                .collect(Collectors.joining());
    }

    /** Breaks long lines at spaces, and indents each line after the first. */
    static String wrapped(String text, String indent) {
        List<String> lines = new ArrayList<>();
        for (String line : text.lines().toList()) {
            int start = 0;
            while (line.length() - start > WIDTH && line.lastIndexOf(' ', start + WIDTH) > start) {
                int space = line.lastIndexOf(' ', start + WIDTH);
                lines.add(line.substring(start, space));
                start = space + 1;
            }
            lines.add(line.substring(start));
        }
        return String.join("\n" + indent, lines).replaceAll(" +\n", "\n");
    }
}
