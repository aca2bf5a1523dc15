package io.mibgraft.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * Limits what many connections hold in memory together. Over the limit, the connections that have held the most for the longest time are closed, so that a peer which reads its answers and finishes its messages loses nothing. Call it on the strand.
 */
public final class BufferQuota {
    /** A connection, as far as its memory goes. */
    public interface Holder {
        long held();

        /** Frees at least this many bytes, or all that it holds. */
        void shed(long bytes, String cause);
    }

    /** A count visits every connection, so it runs only after this fraction of the limit has been read or written. */
    private static final int PARTS = 16;

    private final IntSupplier limit;

    /** Each connection's score: the bytes that it held at each count, summed since it last held none. */
    private final Map<Holder, Long> burdens = new HashMap<>();

    private long sinceCount;

    public BufferQuota(IntSupplier limit) {
        this.limit = limit;
    }

    public void add(Holder holder) {
        burdens.put(holder, 0L);
    }

    public void remove(Holder holder) {
        burdens.remove(holder);
    }

    /** Counts a channel's write queue, and the buffers of its decoder and its TLS, until it is closed. */
    public void watch(Channel channel, IntSupplier unfinished, Consumer<String> close) {
        Meter meter = new Meter(channel, unfinished, close);
        channel.pipeline().addFirst(meter);
        add(meter);
        channel.closeFuture().addListener(closed -> remove(meter));
    }

    /** Hears that a connection may hold this much more. */
    public void grew(int bytes) {
        sinceCount += bytes;
        if (sinceCount > limit.getAsInt() / PARTS) {
            sinceCount = 0;
            enforce();
        }
    }

    private void enforce() {
        burdens.replaceAll((holder, burden) -> holder.held() == 0 ? 0 : burden + holder.held());
        long excess = burdens.keySet().stream().mapToLong(Holder::held).sum() - limit.getAsInt();
        if (excess <= 0) {
            return;
        }
        for (Holder holder : burdens.keySet().stream()
                .sorted(Comparator.comparing(burdens::get, Comparator.reverseOrder()))
                .toList()) {
            if (excess > 0) {
                long before = holder.held();
                holder.shed(
                        excess,
                        "all connections hold over " + limit.getAsInt()
                                + " bytes, and this one most for longest; see maxBuffers");
                excess -= before - holder.held();
                burdens.replace(holder, 0L);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A write reports to its promise, and a close has nothing to report.
    private final class Meter extends ChannelDuplexHandler implements Holder {
        private final Channel channel;
        private final IntSupplier unfinished;
        private final Consumer<String> close;

        Meter(Channel channel, IntSupplier unfinished, Consumer<String> close) {
            this.channel = channel;
            this.unfinished = unfinished;
            this.close = close;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            int room = ((ByteBuf) bytes).capacity();
            context.fireChannelRead(bytes);
            grew(room);
        }

        @Override
        public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
            sinceCount += ((ByteBuf) bytes).readableBytes();
            context.write(bytes, promise);
        }

        @Override
        public void flush(ChannelHandlerContext context) {
            context.flush();
            grew(0);
        }

        /** Netty tells the length of the write queue as its distance from the watermark. */
        @Override
        public long held() {
            return !channel.isActive()
                    ? 0
                    : (long) unfinished.getAsInt()
                            + TlsHandshakes.heldBy(channel)
                            + channel.config().getWriteBufferHighWaterMark()
                            - channel.bytesBeforeUnwritable()
                            + channel.bytesBeforeWritable()
                            + 1;
        }

        /** TLS would keep the queue for seconds while it sends close_notify, so the socket is closed directly. */
        @Override
        public void shed(long bytes, String cause) {
            close.accept(cause);
            Optional.ofNullable(channel.pipeline().context(this)).ifPresent(ChannelHandlerContext::close);
        }
    }
}
