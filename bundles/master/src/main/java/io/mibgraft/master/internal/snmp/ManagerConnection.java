package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.security.Certificates;
import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TimeSlices;
import io.mibgraft.transport.TlsEngines;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.handler.timeout.ReadTimeoutException;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.net.SocketAddress;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One manager's connection over TCP, TLS or a Unix socket: passes its messages to the engine, within the limits. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close concerns only this manager, who will ask again.
final class ManagerConnection extends SimpleChannelInboundHandler<ByteBuf> {
    private static final Logger LOG = LoggerFactory.getLogger(ManagerConnection.class);

    private final Channel channel;
    private final SocketAddress source;
    private final SnmpEngine engine;
    private final Supplier<AccessRules> accessRules;
    private final LogThrottle refusals;
    private final ReturnPath path;
    private Strand.Timer silence = Strand.Timer.NONE;
    private List<X509Certificate> chain = List.of();
    private Certificates.@Nullable CertificateTable mappedBy;
    private Optional<String> name = Optional.empty();

    ManagerConnection(
            Channel channel,
            SocketAddress source,
            SnmpEngine engine,
            Supplier<AccessRules> accessRules,
            LogThrottle refusals) {
        this.channel = channel;
        this.source = source;
        this.engine = engine;
        this.accessRules = accessRules;
        this.refusals = refusals;
        this.path = new ReturnPath(source, channel, this::reply);
    }

    void serve(Strand strand, MasterLimits masterLimits, BufferQuota buffers) {
        silence =
                strand.schedule(masterLimits.openTimeout(), () -> turnAway("it has sent no message; see openTimeout"));
        channel.closeFuture().addListener(closed -> silence.cancel());
        BerFrames frames = new BerFrames();
        buffers.watch(channel, frames::held, this::turnAway);
        // The timer comes after the framing, so that a trickle of bytes does not count as activity.
        channel.pipeline()
                .addLast(
                        frames,
                        new ReadTimeoutHandler(masterLimits.idleTimeout().toMillis(), TimeUnit.MILLISECONDS),
                        new TimeSlices(strand),
                        this);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf message) throws IOException {
        silence.cancel();
        SslHandler secured = context.pipeline().get(SslHandler.class);
        if (secured != null && chain.isEmpty()) {
            chain = accessRules.get().requireTls().provenChain(secured.engine().getSession());
        }
        Certificates.CertificateTable rules = accessRules.get().certificates();
        if (secured != null && !rules.equals(mappedBy)) {
            mappedBy = rules;
            name = rules.securityNameOf(chain);
        }
        if (secured != null && chain.get(0).getNotAfter().toInstant().isBefore(Instant.now())) {
            turnAway("its certificate has expired");
        } else if (secured != null && name.isEmpty()) {
            turnAway("no certSecName line maps "
                    + chain.get(0).getSubjectX500Principal().getName());
        } else {
            engine.received(ByteBufUtil.getBytes(message), path, name);
        }
    }

    private void reply(byte[] message) {
        if (channel.isWritable()) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(message));
        } else if (channel.isActive()) {
            turnAway("it does not read its answers; see maxWriteQueue");
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
            refusals.log("A manager at " + source + " is turned away. " + TlsEngines.explain(handshake.cause()));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (failure instanceof CorruptedFrameException) {
            turnAway(String.valueOf(failure.getMessage()));
        } else if (failure instanceof IOException && failure.getCause() instanceof SSLException tls) {
            turnAway(TlsEngines.explain(tls));
        } else if (failure instanceof ReadTimeoutException) {
            turnAway("it has been silent; see idleTimeout");
        }
        LOG.debug("Closing the connection of {}: {}", source, failure.toString());
        context.close();
    }

    void turnAway(String cause) {
        refusals.log("A manager at " + source + " is turned away: " + cause);
        channel.close();
    }
}
