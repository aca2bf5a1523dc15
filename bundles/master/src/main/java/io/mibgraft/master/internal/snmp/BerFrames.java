package io.mibgraft.master.internal.snmp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/** Cuts a stream into SNMP messages by the length in each one's BER header (RFC 3430 §2.1). */
final class BerFrames extends ByteToMessageDecoder {
    private static final int SEQUENCE = 0x30;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int start = in.readerIndex();
        if (in.readableBytes() < 2) {
            return;
        }
        long length = in.getUnsignedByte(start + 1);
        int lengthBytes = length < 0x80 ? 0 : (int) length - 0x80;
        if (in.getByte(start) != SEQUENCE || length == 0x80 || lengthBytes > 4) {
            throw refuse(in, "the bytes are not SNMP");
        }
        if (in.readableBytes() < 2 + lengthBytes) {
            return;
        }
        for (int i = 0; i < lengthBytes; i++) {
            length = (i == 0 ? 0 : length << 8) | in.getUnsignedByte(start + 2 + i);
        }
        if (length > ReturnPath.MAX_MESSAGE) {
            throw refuse(in, "a message of " + length + " bytes is too large");
        }
        if (in.readableBytes() >= 2 + lengthBytes + length) {
            out.add(in.readRetainedSlice(2 + lengthBytes + (int) length));
        }
    }

    private static CorruptedFrameException refuse(ByteBuf in, String cause) {
        in.skipBytes(in.readableBytes());
        return new CorruptedFrameException(cause);
    }

    /** Returns the memory that an unfinished message takes. */
    int held() {
        return internalBuffer().capacity();
    }
}
