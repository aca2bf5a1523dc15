package io.mibgraft.transport.internal;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Pdu;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.PendingRequests;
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
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link Connection} over a Netty channel. Netty's outbound buffer is its write queue. */
final class ChannelConnection extends ChannelInboundHandlerAdapter implements Connection {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelConnection.class);

    private final Channel channel;
    private final Codec codec;
    private final Strand strand;
    private final PduDecoder decoder;
    private final ConnectionLimits limits;
    private final Listener listener;
    private final PendingRequests outstanding;
    private final LogThrottle faults;
    private @Nullable String closeCause;
    private Strand.@Nullable Timer unfinished;

    private ChannelConnection(
            Channel channel,
            Strand strand,
            Codec codec,
            ConnectionLimits limits,
            Listener listener,
            LogThrottle faults) {
        this.faults = faults;
        this.channel = channel;
        this.outstanding = new PendingRequests(strand);
        this.codec = codec;
        this.strand = strand;
        this.decoder = new PduDecoder(codec.limitedTo(limits.pduBytes()));
        this.limits = limits;
        this.listener = listener;
    }

    static Connection install(
            Channel channel,
            Strand strand,
            Codec codec,
            ConnectionLimits limits,
            Listener listener,
            LogThrottle faults) {
        channel.config()
                .setWriteBufferWaterMark(new WriteBufferWaterMark(limits.writeQueueBytes(), limits.writeQueueBytes()));
        channel.config().setAutoClose(false);
        ChannelConnection connection = new ChannelConnection(channel, strand, codec, limits, listener, faults);
        channel.pipeline().addLast(connection.decoder, new TimeSlices(strand), connection);
        limits.buffers().watch(channel, connection.decoder::held, connection::close);
        return connection;
    }

    @Override
    public Optional<InetSocketAddress> peer() {
        return channel.remoteAddress() instanceof InetSocketAddress remote ? Optional.of(remote) : Optional.empty();
    }

    @Override
    @SuppressWarnings(
            "FutureReturnValueIgnored") // After a failed write, what the peer has sent is still read to its end.
    public void send(Pdu pdu) {
        if (closeCause != null || (channel instanceof DuplexChannel socket && socket.isOutputShutdown())) {
            return;
        }
        if (!channel.isWritable() && channel.isActive()) {
            close("the peer does not read: over " + limits.writeQueueBytes()
                    + " bytes wait to be written; see maxWriteQueue");
            return;
        }
        byte[] bytes = codec.encode(pdu);
        if (LOG.isTraceEnabled()) {
            LOG.trace("Sending {}\n{}", pdu, Codec.hex(bytes));
        }
        channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
    }

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        return outstanding.request(pdu, timeout, this::send);
    }

    @Override
    public void close(String cause) {
        if (closeCause == null) {
            closeCause = cause;
            channel.close().addListener(closed -> LOG.debug("Closed {}: {}", channel, cause));
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        stopWaiting();
        if (closeCause != null) {
            return;
        }
        if (message instanceof Pdu pdu) {
            received(pdu);
        } else if (message instanceof CodecException.Malformed malformed) {
            refuse(malformed);
        } else if (message instanceof CodecException fatal) {
            close(fatal.getMessage() + (fatal instanceof CodecException.TooLarge ? "; see maxPduSize" : ""));
        }
    }

    /** The time runs from a PDU's first byte, so a trickle does not count as activity. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (unfinished == null && decoder.held() > 0 && !limits.idleTimeout().isZero()) {
            unfinished = strand.schedule(limits.idleTimeout(), () -> close("a PDU was not finished; see idleTimeout"));
        }
    }

    private void stopWaiting() {
        if (unfinished != null) {
            unfinished.cancel();
            unfinished = null;
        }
    }

    private void received(Pdu pdu) {
        LOG.trace("Received {}", pdu);
        if (!outstanding.answer(pdu)) {
            listener.received(this, pdu);
        }
    }

    private void refuse(CodecException.Malformed malformed) {
        faults.log("The peer sent a " + malformed.getMessage());
        malformed.replyTo().ifPresent(header -> send(new Pdu(header, Body.Response.of(AgentxError.PARSE_ERROR))));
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
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess() && closeCause == null) {
            closeCause = TlsEngines.explain(
                    handshake.cause()); // The handler closes the channel, after it has sent its alert.
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (failure.getCause() instanceof SSLException tls) {
            close(TlsEngines.explain(tls));
            return;
        }
        if (!(failure instanceof IOException)) {
            LOG.error("Handling a PDU failed", failure);
        }
        close(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        stopWaiting();
        if (closeCause == null) {
            closeCause = "the peer closed the connection";
        }
        listener.closed(this, closeCause);
        outstanding.fail(closeCause);
    }
}
