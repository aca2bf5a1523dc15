package io.mibgraft.common.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Fits a name into an index. Cutting alone would give two names with the same beginning the same row. */
public final class IndexText {
    /** A tilde, and 16 hex digits. */
    public static final int DIGEST_LENGTH = 17;

    private IndexText() {}

    /** Returns a name that fits as it is. A longer one is cut, and ends in a tilde and the start of its SHA-256 in hex. */
    public static String fit(String name, int maxBytes) {
        byte[] bytes = name.getBytes(UTF_8);
        if (bytes.length <= maxBytes) {
            return name;
        }
        int end = maxBytes - DIGEST_LENGTH;
        while ((bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
            return new String(bytes, 0, end, UTF_8) + "~" + HexFormat.of().formatHex(digest, 0, DIGEST_LENGTH / 2);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
