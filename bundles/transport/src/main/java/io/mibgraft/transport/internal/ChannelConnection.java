package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TimeSlices;
import io.mibgraft.transport.TlsEngines;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** A {@link Connection} over a Netty channel. Netty's outbound buffer is its write queue. */
final class ChannelConnection extends StreamConnection {
    private final Channel channel;
    private final PduDecoder decoder = new PduDecoder(frames);
    private Strand.@Nullable Timer unfinished;

    /** Puts the connection at the end of the channel's pipeline. */
    ChannelConnection(
            Channel channel,
            Strand strand,
            Codec codec,
            ConnectionLimits limits,
            Listener listener,
            LogThrottle faults) {
        super(strand, codec, limits, listener, faults);
        this.channel = channel;
        channel.config()
                .setWriteBufferWaterMark(new WriteBufferWaterMark(limits.writeQueueBytes(), limits.writeQueueBytes()));
        channel.config().setAutoClose(false);
        channel.pipeline().addLast(decoder, new TimeSlices(strand), new Events());
        limits.buffers().watch(channel, decoder::held, this::close);
    }

    static Connection of(Channel channel) {
        return channel.pipeline().get(Events.class).connection();
    }

    @Override
    public Optional<InetSocketAddress> peer() {
        return channel.remoteAddress() instanceof InetSocketAddress remote ? Optional.of(remote) : Optional.empty();
    }

    @Override
    public Optional<X509Certificate> certificate() {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? Optional.empty()
                    : Optional.of((X509Certificate) tls.engine().getSession().getPeerCertificates()[0]);
        } catch (SSLPeerUnverifiedException e) {
            throw new IllegalStateException("asked before the handshake ended", e);
        }
    }

    @Override
    boolean isFull() {
        return !channel.isWritable() && channel.isActive() && !isOutputShut();
    }

    private boolean isOutputShut() {
        return channel instanceof DuplexChannel socket && socket.isOutputShutdown();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A failed write shuts the output.
    void write(byte[] bytes) {
        if (!isOutputShut()) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
    void closeSocket() {
        channel.close();
    }

    private void stopWaiting() {
        if (unfinished != null) {
            unfinished.cancel();
            unfinished = null;
        }
    }

    private final class Events extends ChannelInboundHandlerAdapter {
        Connection connection() {
            return ChannelConnection.this;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            stopWaiting();
            take(message);
        }

        /** The time runs from a PDU's first byte, so a trickle does not count as activity. */
        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            if (unfinished == null
                    && decoder.held() > 0
                    && !limits.idleTimeout().isZero()) {
                unfinished =
                        strand.schedule(limits.idleTimeout(), () -> close("a PDU was not finished; see idleTimeout"));
            }
        }

        /** After a failed handshake, TLS closes the channel once it has sent its alert. */
        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
                closing(TlsEngines.explain(handshake.cause()));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
            if (failure.getCause() instanceof SSLException tls) {
                close(TlsEngines.explain(tls));
            } else {
                failed(failure);
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            stopWaiting();
            ended();
        }
    }
}
