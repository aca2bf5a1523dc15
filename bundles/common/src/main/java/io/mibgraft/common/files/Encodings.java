package io.mibgraft.common.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** Tells the encoding of a text file from its bytes. */
public final class Encodings {
    private Encodings() {}

    /** A file that starts with ASCII shows UTF-16 and UTF-32 by its zero bytes, with a byte-order mark or without. */
    public static Optional<Charset> wideCharsetOf(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.matches("fffe0000|..000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (start.matches("0000....")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        } else if (start.matches("(fffe|..00).*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return start.matches("(feff|00..).*") ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    /** Returns the text of bytes, if they are UTF-8. */
    public static Optional<String> utf8(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean sound = text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
        return sound ? Optional.of(text) : Optional.empty();
    }

    /** Returns the text of a file without its byte-order mark. What is no Unicode is read as Latin-1. */
    public static String textOf(byte[] bytes) {
        String text = wideCharsetOf(bytes)
                .map(wide -> new String(bytes, wide))
                .or(() -> utf8(bytes))
                .orElseGet(() -> new String(bytes, StandardCharsets.ISO_8859_1));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
