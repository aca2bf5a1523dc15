package io.mibgraft.transport;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Stands behind a decoder, and keeps one connection from holding the strand. Once its messages have taken their time
 * slice, the rest wait for the next turn, and nothing more is read meanwhile.
 */
public final class TimeSlices extends ChannelInboundHandlerAdapter {
    private static final long SLICE_NANOS = 10_000_000;

    private final Strand strand;
    private final Deque<Object> waiting = new ArrayDeque<>();
    private long spent;

    public TimeSlices(Strand strand) {
        this.strand = strand;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (waiting.isEmpty() && spent < SLICE_NANOS) {
            pass(context, message);
            return;
        }
        if (waiting.isEmpty()) {
            context.channel().config().setAutoRead(false);
            strand.schedule(Duration.ZERO, () -> resume(context));
        }
        waiting.add(message);
    }

    private void pass(ChannelHandlerContext context, Object message) {
        long start = System.nanoTime();
        context.fireChannelRead(message);
        spent += System.nanoTime() - start;
    }

    private void resume(ChannelHandlerContext context) {
        spent = 0;
        while (!waiting.isEmpty() && spent < SLICE_NANOS) {
            pass(context, waiting.remove());
        }
        if (waiting.isEmpty()) {
            context.channel().config().setAutoRead(true);
        } else {
            strand.schedule(Duration.ZERO, () -> resume(context));
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        spent = 0;
        context.fireChannelReadComplete();
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        waiting.forEach(ReferenceCountUtil::release);
        waiting.clear();
    }
}
