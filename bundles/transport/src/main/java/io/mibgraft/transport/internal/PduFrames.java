package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Pdu;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts a byte stream into {@link Pdu}s, however the reads are split or merged. */
final class PduFrames {
    private final Codec codec;
    private boolean lost;

    PduFrames(Codec codec) {
        this.codec = codec;
    }

    /**
     * Consumes and returns the next PDU, or its {@link CodecException}, or returns null if it is not all there yet. After a
     * fault that leaves the next PDU's start unknown, all bytes are dropped.
     */
    @Nullable
    Object next(ByteBuffer bytes) {
        if (lost) {
            bytes.position(bytes.limit());
            return null;
        }
        try {
            int length = codec.frameLength(bytes);
            return length >= 0 && length <= bytes.remaining() ? codec.decode(bytes) : null;
        } catch (CodecException.Malformed e) {
            return e;
        } catch (CodecException e) {
            lost = true;
            bytes.position(bytes.limit());
            return e;
        }
    }
}
