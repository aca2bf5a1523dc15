package io.mibgraft.transport.internal;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteBuffer;
import java.util.List;

/** Passes on what {@link PduFrames} finds in a channel's bytes. */
final class PduDecoder extends ByteToMessageDecoder {
    private final PduFrames frames;

    PduDecoder(PduFrames frames) {
        this.frames = frames;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        ByteBuffer bytes = in.nioBuffer();
        Object message = frames.next(bytes);
        in.skipBytes(in.readableBytes() - bytes.remaining());
        if (message != null) {
            out.add(message);
        }
    }

    /** Returns the memory that an unfinished message takes. */
    int held() {
        return internalBuffer().capacity();
    }
}
