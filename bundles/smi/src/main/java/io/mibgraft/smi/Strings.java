package io.mibgraft.smi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.smi.Value.OctetString;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** The syntaxes of bytes and text. */
final class Strings {
    private Strings() {}

    static Syntax<byte[]> octets(String name, List<Range> sizes) {
        return new Syntax<>(name, ValueType.OCTET_STRING, sizes, OctetString::of, v -> ((OctetString) v).bytes());
    }

    static Syntax<String> text(String name, List<Range> sizes, Charset accepted) {
        int maxLength = (int) sizes.get(0).max();
        return octets(name, sizes)
                .map(text -> cut(text, maxLength), bytes -> read(bytes, accepted))
                .withDisplayHint(Math.max(255, maxLength) + (accepted.equals(UTF_8) ? "t" : "a"));
    }

    private static byte[] cut(String text, int maxLength) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length <= maxLength) {
            return bytes;
        }
        int end = maxLength;
        while ((bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return Arrays.copyOf(bytes, end);
    }

    private static String read(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("the bytes are not " + charset, e);
        }
    }
}
