package io.mibgraft.smi.bits;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Between the positions of bits and their bytes. Bit 0 is the top bit of the first byte (RFC 3417 §8). */
public final class Bits {
    private Bits() {}

    /** Returns the positions of the bits that are set, in order. */
    public static IntStream in(byte[] bytes) {
        return IntStream.range(0, 8 * bytes.length).filter(bit -> (bytes[bit / 8] & maskOf(bit)) != 0);
    }

    /** Returns the labels of the bits that are set and have one. */
    public static List<String> labelsIn(byte[] bytes, Map<Integer, String> labels) {
        return in(bytes).mapToObj(labels::get).filter(Objects::nonNull).toList();
    }

    /** Returns as many bytes as the last of the {@code named} bits needs, with these bits set. */
    public static byte[] of(IntStream set, SortedMap<Integer, ?> named) {
        byte[] bytes = new byte[named.isEmpty() ? 0 : named.lastKey() / 8 + 1];
        set.forEach(bit -> {
            if (!named.containsKey(bit)) {
                throw new IllegalArgumentException("expected one of the bits " + named.keySet() + ", found " + bit);
            }
            bytes[bit / 8] |= (byte) maskOf(bit);
        });
        return bytes;
    }

    private static int maskOf(int bit) {
        return 0x80 >> (bit % 8);
    }
}
