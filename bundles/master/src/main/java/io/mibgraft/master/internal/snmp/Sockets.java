package io.mibgraft.master.internal.snmp;

import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.security.tls.Tls;
import io.mibgraft.settings.Throttle;
import io.mibgraft.transport.SocketFile;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TlsEngines;
import io.mibgraft.transport.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.ServerChannel;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for managers, over UDP, TCP and Unix sockets. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close concerns only that manager, who will ask again.
public final class Sockets {
    private static final Logger LOG = LoggerFactory.getLogger(Sockets.class);

    private final Strand strand;
    private final Engine engine;
    private final Supplier<Quotas> quotas;
    private final Throttle refusals = Throttle.ofWarnings(LOG);
    private final Supplier<Gate> gate;
    private int connections;

    public Sockets(Strand strand, Engine engine, Supplier<Quotas> quotas, Supplier<Gate> gate) {
        this.gate = gate;
        this.strand = strand;
        this.engine = engine;
        this.quotas = quotas;
    }

    /** Opens an address. This blocks, so call it off the strand. */
    public Transport.Acceptor listen(Endpoint endpoint) throws IOException {
        if (endpoint.isUnix()) {
            SocketFile file = SocketFile.claim(endpoint.host());
            Channel channel = bound(streams(NioServerDomainSocketChannel::new, file.address(), false));
            return () -> {
                channel.close();
                file.delete();
            };
        }
        if (endpoint.isTls()) {
            tls().server();
        }
        InetSocketAddress local = endpoint.resolve();
        SocketProtocolFamily family =
                local.getAddress() instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        Channel channel = bound(
                endpoint.isUdp()
                        ? datagrams(family, local)
                        : streams(
                                () -> new NioServerSocketChannel(SelectorProvider.provider(), family),
                                local,
                                endpoint.isTls()));
        return channel::close;
    }

    private WriteBufferWaterMark writeQueue() {
        return new WriteBufferWaterMark(
                quotas.get().writeQueueBytes(), quotas.get().writeQueueBytes());
    }

    private Tls tls() throws IOException {
        return gate.get().tls().orElseThrow(() -> new IOException("the TLS service of agentx-security is not running"));
    }

    private static Channel bound(ChannelFuture binding) throws IOException {
        if (!binding.awaitUninterruptibly().isSuccess()) {
            throw new IOException(binding.cause().getMessage(), binding.cause());
        }
        return binding.channel();
    }

    private ChannelFuture datagrams(SocketProtocolFamily family, InetSocketAddress local) {
        ChannelFactory<Channel> factory = () -> new NioDatagramChannel(family);
        return new Bootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(1 << 16).maxMessagesPerRead(16))
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, writeQueue())
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                        InetSocketAddress manager = packet.sender();
                        engine.received(
                                ByteBufUtil.getBytes(packet.content()),
                                new ReturnPath(manager, manager, reply -> {
                                    if (context.channel().isWritable()) {
                                        context.writeAndFlush(
                                                new DatagramPacket(Unpooled.wrappedBuffer(reply), manager));
                                    }
                                }),
                                Optional.empty());
                    }

                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
                        refusals.log("A datagram on " + local + " is dropped: " + failure);
                    }
                })
                .bind(local);
    }

    private ChannelFuture streams(ChannelFactory<ServerChannel> factory, SocketAddress local, boolean secured) {
        ChannelGroup accepted = new DefaultChannelGroup(strand.eventLoop());
        ChannelFuture binding = new ServerBootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        try {
                            if (secured) {
                                channel.pipeline().addLast(new SslHandler(tls().server()));
                            }
                        } catch (IOException e) {
                            refusals.log(
                                    "A manager at " + channel.remoteAddress() + " is turned away: " + e.getMessage());
                            channel.close();
                            return;
                        }
                        accepted.add(channel);
                        serve(channel, channel.remoteAddress() instanceof InetSocketAddress manager ? manager : local);
                    }
                })
                .bind(local);
        binding.channel().closeFuture().addListener(closed -> accepted.close());
        return binding;
    }

    private void serve(Channel channel, SocketAddress source) {
        channel.closeFuture().addListener(closed -> connections--);
        if (++connections > quotas.get().connections()) {
            turnAway(channel, source, "there are too many connections; see maxConnections");
            return;
        }
        channel.config().setWriteBufferWaterMark(writeQueue());
        Strand.Timer silence = strand.schedule(
                quotas.get().openTimeout(), () -> turnAway(channel, source, "it has sent no message; see openTimeout"));
        channel.closeFuture().addListener(closed -> silence.cancel());
        ReturnPath path = new ReturnPath(source, channel, reply -> {
            if (channel.isWritable()) {
                channel.writeAndFlush(Unpooled.wrappedBuffer(reply));
            } else if (channel.isActive()) {
                turnAway(channel, source, "it does not read its answers; see maxWriteQueue");
            }
        });
        // The timer comes after the framing, so that a trickle of bytes does not count as activity.
        channel.pipeline()
                .addLast(
                        new BerFrames(),
                        new ReadTimeoutHandler(quotas.get().idleTimeout().toMillis(), TimeUnit.MILLISECONDS),
                        new SimpleChannelInboundHandler<ByteBuf>() {
                            private List<X509Certificate> chain = List.of();

                            @Override
                            protected void channelRead0(ChannelHandlerContext context, ByteBuf message)
                                    throws IOException {
                                silence.cancel();
                                SslHandler secured = context.pipeline().get(SslHandler.class);
                                if (secured != null && chain.isEmpty()) {
                                    chain = tls().provenChain(secured.engine().getSession());
                                }
                                Optional<String> name = chain.isEmpty()
                                        ? Optional.empty()
                                        : gate.get().certificates().securityNameOf(chain);
                                if (secured != null && name.isEmpty()) {
                                    refusals.log("A manager at " + source + " is turned away: no certSecName line maps "
                                            + chain.get(0)
                                                    .getSubjectX500Principal()
                                                    .getName());
                                    context.close();
                                } else {
                                    engine.received(ByteBufUtil.getBytes(message), path, name);
                                }
                            }

                            @Override
                            public void userEventTriggered(ChannelHandlerContext context, Object event) {
                                if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
                                    refusals.log("A manager at " + source + " is turned away. "
                                            + TlsEngines.explain(handshake.cause()));
                                }
                            }

                            @Override
                            public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
                                if (failure instanceof CorruptedFrameException) {
                                    turnAway(channel, source, String.valueOf(failure.getMessage()));
                                }
                                LOG.debug("Closing the connection of {}: {}", source, failure.toString());
                                context.close();
                            }
                        });
    }

    private void turnAway(Channel channel, SocketAddress source, String cause) {
        refusals.log("A manager at " + source + " is turned away: " + cause);
        channel.close();
    }
}
