package io.mibgraft.mib.read;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through the tokens of one definition. */
final class Cursor {
    /** Gives up on the definition. */
    static final class Unreadable extends Exception {
        final transient Token at;

        Unreadable(Token at, String message) {
            super(message, null, false, false);
            this.at = at;
        }
    }

    final MibFaults faults;
    private final List<Token> tokens;
    private final Token end;
    private int position;

    Cursor(List<Token> tokens, MibFaults faults) {
        Token last = tokens.get(tokens.size() - 1);
        this.tokens = tokens;
        this.faults = faults;
        this.end = new Token(Token.TokenKind.END, "", last.line(), last.column());
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int distance) {
        return position + distance < tokens.size() ? tokens.get(position + distance) : end;
    }

    boolean atEnd() {
        return position >= tokens.size();
    }

    Token take() {
        Token token = peek();
        position++;
        return token;
    }

    boolean accept(String word) {
        boolean found = peek().is(word);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String word) throws Unreadable {
        if (!accept(word)) {
            throw expected('"' + word + '"');
        }
    }

    Unreadable expected(String what) {
        return new Unreadable(peek(), "expected " + what + ", found " + peek());
    }

    /** Takes a decimal, hex or binary number. */
    BigInteger number() throws Unreadable {
        BigInteger number = numberOf(peek());
        if (number == null) {
            throw expected("a number");
        }
        position++;
        return number;
    }

    static @Nullable BigInteger numberOf(Token token) {
        String text = token.text();
        if (token.kind() == Token.TokenKind.STRING || text.length() > 80) {
            return null;
        } else if (token.kind() == Token.TokenKind.NUMBER) {
            return new BigInteger(text);
        } else if (token.kind() == Token.TokenKind.BINARY && text.matches(".*H|[01]*B")) {
            return new BigInteger("0" + text.substring(0, text.length() - 1), text.endsWith("H") ? 16 : 2);
        }
        return text.matches("0[xX]\\p{XDigit}+") ? new BigInteger(text.substring(2), 16) : null;
    }

    /** Takes what is between a pair of brackets, however deep, without them. A missing end is taken to be at a clause. */
    List<Token> between(String open, String close) throws Unreadable {
        Token start = peek();
        expect(open);
        List<Token> inside = new ArrayList<>();
        for (int depth = 1; ; ) {
            if (atEnd() || peek().is("::=") || (peek().isIn(DefinitionParser.CLAUSES) && !peek(1).is("("))) {
                faults.warn(start, "this " + start + " is never closed");
                return inside;
            }
            Token token = take();
            depth += token.is(open) ? 1 : token.is(close) ? -1 : 0;
            if (depth == 0) {
                return inside;
            }
            inside.add(token);
        }
    }
}
