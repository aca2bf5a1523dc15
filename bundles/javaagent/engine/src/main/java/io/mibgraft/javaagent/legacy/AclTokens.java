package io.mibgraft.javaagent.legacy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The words and signs of an ACL file. Error messages quote none of them, since any may be a community. */
final class AclTokens {
    private static final String SPACE = " \t\r\n\f\u00A0\u001A";
    private static final String SIGNS = "{}=,";

    private final String text;
    private int position;
    private int line = 1;

    AclTokens(String text) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Returns the next token without taking it, or an empty text at the end. */
    String peek() {
        skipSpaceAndComments();
        if (position == text.length()) {
            return "";
        } else if (SIGNS.indexOf(text.charAt(position)) >= 0) {
            return text.substring(position, position + 1);
        } else if (text.charAt(position) == '"') {
            return text.substring(position, Math.max(position, text.indexOf('"', position + 1)) + 1);
        }
        int end = position;
        while (end < text.length() && !endsWord(end)) {
            end++;
        }
        return text.substring(position, end);
    }

    /** Two hyphens inside a word are part of it. After its last letter or digit, they start a comment. */
    private boolean endsWord(int at) {
        char character = text.charAt(at);
        if (SPACE.indexOf(character) >= 0 || SIGNS.indexOf(character) >= 0 || character == '#') {
            return true;
        } else if (!text.startsWith("--", at) || text.charAt(at - 1) == '-') {
            return false;
        }
        int next = at;
        while (next < text.length() && text.charAt(next) == '-') {
            next++;
        }
        return next == text.length() || !(Character.isLetterOrDigit(text.charAt(next)) || text.charAt(next) == '_');
    }

    private void skipSpaceAndComments() {
        boolean comment = false;
        for (; position < text.length(); position++) {
            char character = text.charAt(position);
            comment = character != '\n' && (comment || character == '#' || text.startsWith("--", position));
            if (!comment && SPACE.indexOf(character) < 0) {
                return;
            }
            line += character == '\n' ? 1 : 0;
        }
    }

    /** Takes a keyword, in any letter case, or a sign, if it comes next. */
    boolean take(String expected) {
        boolean found = peek().equalsIgnoreCase(expected);
        position += found ? expected.length() : 0;
        return found;
    }

    void expect(String... tokens) {
        for (String token : tokens) {
            if (!take(token)) {
                throw fault("expected \"" + token + "\"");
            }
        }
    }

    /** Takes a token that the reader makes something of. An {@link IllegalArgumentException} of the reader gets the line. */
    <T> T read(Function<String, T> reader) {
        String token = peek();
        try {
            T value = reader.apply(token);
            position += token.length();
            return value;
        } catch (IllegalArgumentException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    /** Takes {@code KEY = ITEM, ITEM}. */
    <T> List<T> list(String key, Function<String, T> reader) {
        expect(key, "=");
        List<T> items = new ArrayList<>();
        do {
            items.add(read(reader));
        } while (take(","));
        return items;
    }

    IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException((peek().isEmpty() ? "at its end" : "line " + line) + ": " + cause);
    }
}
