package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Cuts a byte stream into {@link Pdu}s, however the reads are split or merged. A fault is passed on as its {@link
 * CodecException}. After one that leaves the next PDU's start unknown, nothing more is read.
 */
final class PduDecoder extends ByteToMessageDecoder {
    private final Codec codec;
    private boolean lost;

    PduDecoder(Codec codec) {
        this.codec = codec;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (lost) {
            in.skipBytes(in.readableBytes());
            return;
        }
        ByteBuffer bytes = in.nioBuffer();
        try {
            int length = codec.frameLength(bytes);
            if (length >= 0 && length <= bytes.remaining()) {
                in.skipBytes(length);
                out.add(codec.decode(bytes));
            }
        } catch (CodecException.Malformed e) {
            out.add(e);
        } catch (CodecException e) {
            lost = true;
            in.skipBytes(in.readableBytes());
            out.add(e);
        }
    }

    /** Returns the memory that an unfinished message takes. */
    int held() {
        return internalBuffer().capacity();
    }
}
