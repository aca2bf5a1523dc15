package io.mibgraft.mib.read;

import java.util.Set;

/** A word of MIB text, and where it starts. A string's text is without its quotes. */
record Token(TokenKind kind, String text, int line, int column) {
    enum TokenKind {
        WORD,
        NUMBER,
        STRING,
        /** {@code '0A'H} or {@code '0101'B}; the text is the digits and then the letter. */
        BINARY,
        SYMBOL,
        END
    }

    /** The place of a fault that is of a whole file. */
    static final Token NOWHERE = new Token(TokenKind.END, "", 0, 0);

    boolean is(String word) {
        return kind != TokenKind.STRING && text.equals(word);
    }

    boolean isWord() {
        return kind == TokenKind.WORD;
    }

    boolean isIn(Set<String> words) {
        return isWord() && words.contains(text);
    }

    Token with(String other) {
        return new Token(kind, other, line, column);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case END -> "the end of the definition";
            case STRING -> "a string";
            default -> '"' + (text.length() > 70 ? text.substring(0, 70) + "..." : text) + '"';
        };
    }
}
