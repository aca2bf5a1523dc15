package io.mibgraft.codec;

import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Turns PDUs into bytes and back. Immutable. In OSGi it is a service; elsewhere, construct one. */
public class Codec {
    /** The size limit of {@link #Codec()}: 1 MiB, header included. */
    public static final int DEFAULT_LIMIT = 1 << 20;

    static final int VERSION = 1;

    private final int limit;

    /** Creates a codec with the default size limit. */
    public Codec() {
        this(DEFAULT_LIMIT);
    }

    private Codec(int limit) {
        this.limit = limit;
    }

    /** Returns a codec that refuses to read PDUs of more than this many bytes. */
    public Codec limitedTo(int bytes) {
        if (bytes < Header.LENGTH) {
            throw new IllegalArgumentException("a PDU has at least " + Header.LENGTH + " bytes, found " + bytes);
        }
        return new Codec(bytes);
    }

    /**
     * Returns the length of the PDU that starts at the buffer's position, or -1 if its header is not all there yet.
     * Nothing is consumed, and nothing is allocated for the PDU.
     */
    public int frameLength(ByteBuffer bytes) throws CodecException {
        int start = bytes.position();
        if (bytes.hasRemaining() && bytes.get(start) != VERSION) {
            throw new CodecException.WrongVersion(bytes.get(start) & 0xFF);
        }
        if (bytes.remaining() < Header.LENGTH) {
            return -1;
        }
        int payload = bytes.getInt(start + 16);
        if (!orderOf(bytes.get(start + 2)).equals(bytes.order())) {
            payload = Integer.reverseBytes(payload);
        }
        long length = Header.LENGTH + Integer.toUnsignedLong(payload);
        if (length > limit) {
            throw new CodecException.TooLarge(length, limit);
        }
        return (int) length;
    }

    /** Reads one PDU. The buffer moves past it even if its payload is malformed, so that the next can be read. */
    public Pdu decode(ByteBuffer bytes) throws CodecException {
        int length = frameLength(bytes);
        if (length < 0 || length > bytes.remaining()) {
            throw new CodecException.Malformed(
                    "expected " + Math.max(length, Header.LENGTH) + " bytes, found " + bytes.remaining(), null);
        }
        ByteBuffer frame = bytes.slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        return new PduReader(frame.order(orderOf(frame.get(2)))).read();
    }

    private static ByteOrder orderOf(byte flags) {
        return (flags & Flags.NETWORK_BYTE_ORDER) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns the bytes of a PDU. */
    public byte[] encode(Pdu pdu) {
        return new PduWriter(pdu.header().order()).write(pdu);
    }

    /** Returns how many bytes a varbind takes in a PDU. */
    public static int sizeOf(VarBind varBind) {
        return PduWriter.sizeOf(varBind);
    }

    /** Renders bytes for tracing: an offset, then up to four 4-byte words on each line. */
    public static String hex(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < bytes.length; at += 4) {
            if (at % 16 == 0) {
                text.append(at == 0 ? "" : "\n").append(String.format("%04x:", at));
            }
            text.append(' ').append(HexFormat.of().formatHex(bytes, at, Math.min(at + 4, bytes.length)));
        }
        return text.toString();
    }
}
