package io.mibgraft.mib.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts MIB text into tokens, with as much look-ahead as the parser asks for. */
final class Lexer {
    /** A string that ends like this lacks its closing quote. The quote that was found opens the next definition's string. */
    private static final Pattern RUNS_ON =
            Pattern.compile("\\s(DESCRIPTION|DISPLAY-HINT|REFERENCE|UNITS|DEFVAL\\s*\\{)\\s*$");

    private static final Pattern NEXT_CLAUSE =
            Pattern.compile("\\n[ \\t]*+(::=|SYNTAX\\s|INDEX\\s*+\\{|DEFVAL\\s*+\\{|AUGMENTS\\s*+\\{)");
    private static final Pattern BINARY = Pattern.compile("'([\\p{XDigit} \\n\\t]*+)'([HhBb])");

    private static final Pattern JOINED = Pattern.compile("(OBJECT|OCTET)[-_]?(IDENTIFIER|STRING)");

    private final String text;
    private final Comments comments;
    private final MibFaults faults;
    private final List<Token> ahead = new ArrayList<>();
    private int position;
    private int line = 1;
    private int lineStart;

    Lexer(String text, Comments comments, MibFaults faults) {
        this.comments = comments;
        this.text = text;
        this.faults = faults;
    }

    Token peek(int distance) {
        while (ahead.size() <= distance) {
            Token token = scan();
            Matcher joined = token.isWord() && token.text().startsWith("O") ? JOINED.matcher(token.text()) : null;
            if (joined != null && joined.matches()) {
                faults.warn(token, token + " should be two words");
                ahead.addAll(List.of(token.with(joined.group(1)), token.with(joined.group(2))));
            } else {
                ahead.add(token);
            }
        }
        return ahead.get(distance);
    }

    Token take() {
        peek(0);
        return ahead.remove(0);
    }

    boolean atEnd() {
        return peek(0).kind() == Token.TokenKind.END;
    }

    private Token scan() {
        skipBlanks();
        if (position == text.length()) {
            return here(Token.TokenKind.END, "", position);
        }
        char first = text.charAt(position);
        if (first == '"') {
            return string();
        } else if (isLetter(first) || (first == '-' && isDigit(at(position + 1)))) {
            return word();
        } else if (first == '\'') {
            Matcher binary = BINARY.matcher(text).region(position, text.length());
            if (binary.lookingAt()) {
                return here(
                        Token.TokenKind.BINARY,
                        binary.group(1).replaceAll("\\s", "") + binary.group(2).toUpperCase(Locale.ROOT),
                        binary.end());
            }
        }
        int length = text.startsWith("::=", position) ? 3 : text.startsWith("..", position) ? 2 : 1;
        return here(Token.TokenKind.SYMBOL, text.substring(position, position + length), position + length);
    }

    private void skipBlanks() {
        while (position < text.length()) {
            char next = text.charAt(position);
            if (next == '-' && at(position + 1) == '-') {
                moveTo(comments.endOf(
                        position, message -> faults.warn(here(Token.TokenKind.SYMBOL, "--", position), message)));
            } else if (next <= ' ' || Character.isSpaceChar(next) || next == '\uFEFF') {
                moveTo(position + 1);
            } else {
                return;
            }
        }
    }

    private Token word() {
        int end = position + 1;
        boolean number = isDigit(text.charAt(position)) || text.charAt(position) == '-';
        for (; isLetter(at(end)) || (at(end) == '-' && at(end + 1) != '-'); end++) {
            number &= isDigit(at(end));
        }
        return here(number ? Token.TokenKind.NUMBER : Token.TokenKind.WORD, text.substring(position, end), end);
    }

    private Token string() {
        int close = text.indexOf('"', position + 1);
        while (close > position + 1
                && at(close + 1) == '"'
                && text.indexOf('"', close + 2) > 0
                && isInLine(close + 2)) {
            close = text.indexOf('"', close + 2); // ASN.1 doubles a quote inside a string
        }
        int end = close < 0 ? text.length() : close;
        if (close < 0
                || RUNS_ON.matcher(text)
                        .region(Math.max(position, end - 200), end)
                        .find()) {
            String content = text.substring(position + 1, end);
            Matcher clause = NEXT_CLAUSE.matcher(content);
            boolean found = clause.find() && content.contains("::=");
            if (found || close < 0) {
                int length = found ? clause.start() : content.length();
                Token string = here(Token.TokenKind.STRING, content.substring(0, length), position + 1 + length);
                faults.error(string, "this string has no closing quote");
                return string;
            }
        }
        return here(Token.TokenKind.STRING, text.substring(position + 1, end).replace("\"\"", "\""), end + 1);
    }

    /** Tells a doubled quote from a closing quote that was typed twice, after which the line ends. */
    private boolean isInLine(int index) {
        return at(index) != '\n';
    }

    /** Returns the token that starts here, and moves to its end. */
    private Token here(Token.TokenKind kind, String content, int end) {
        Token token = new Token(kind, content, line, position - lineStart + 1);
        moveTo(end);
        return token;
    }

    private void moveTo(int end) {
        for (; position < end; position++) {
            if (text.charAt(position) == '\n') {
                line++;
                lineStart = position + 1;
            }
        }
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\n';
    }

    private static boolean isLetter(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
