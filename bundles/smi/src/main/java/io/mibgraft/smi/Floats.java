package io.mibgraft.smi;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Floating-point numbers as Net-SNMP nests them in an Opaque: 9F, a tag, the length, and the bytes of IEEE 754. */
final class Floats {
    private static final int HEADER = 3;
    private static final int FLOAT_TAG = 0x78;
    private static final int DOUBLE_TAG = 0x79;

    private Floats() {}

    static Syntax<Float> single() {
        return nested("Float", FLOAT_TAG, Float.BYTES, ByteBuffer::putFloat, ByteBuffer::getFloat);
    }

    static Syntax<Double> doubled() {
        return nested("Double", DOUBLE_TAG, Double.BYTES, ByteBuffer::putDouble, ByteBuffer::getDouble);
    }

    private static <T> Syntax<T> nested(
            String name,
            int tag,
            int length,
            BiFunction<ByteBuffer, T, ByteBuffer> write,
            Function<ByteBuffer, T> read) {
        byte[] header = {(byte) 0x9F, (byte) tag, (byte) length};
        return new Syntax<>(
                name,
                ValueType.OPAQUE,
                List.of(),
                number -> new Value.Opaque(Value.OctetString.of(
                        write.apply(ByteBuffer.allocate(HEADER + length).put(header), number)
                                .array())),
                value -> {
                    byte[] bytes = ((Value.Opaque) value).octets().bytes();
                    if (bytes.length != HEADER + length || !Arrays.equals(bytes, 0, HEADER, header, 0, HEADER)) {
                        throw new IllegalArgumentException("the Opaque holds something else");
                    }
                    return read.apply(ByteBuffer.wrap(bytes, HEADER, length));
                });
    }
}
