package io.mibgraft.master.internal.snmp;

import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.master.internal.agentx.Throttle;
import io.mibgraft.security.tls.Tls;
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
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for managers, over UDP, TCP and Unix sockets. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close concerns only that manager, who will ask again.
public final class Sockets {
    private static final Logger LOG = LoggerFactory.getLogger(Sockets.class);
    private static final int IDLE_SECONDS = 120;
    private static final WriteBufferWaterMark WRITE_QUEUE = new WriteBufferWaterMark(1 << 20, 1 << 20);

    private final Strand strand;
    private final Engine engine;
    private final Supplier<Quotas> quotas;
    private final Throttle refusals = new Throttle(LOG);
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
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, WRITE_QUEUE)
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
                        refusals.warn("A datagram on " + local + " is dropped: " + failure);
                    }
                })
                .bind(local);
    }

    private ChannelFuture streams(ChannelFactory<ServerChannel> factory, SocketAddress local, boolean secured) {
        ChannelGroup accepted = new DefaultChannelGroup(strand.eventLoop());
        ChannelFuture binding = new ServerBootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, WRITE_QUEUE)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        try {
                            if (secured) {
                                channel.pipeline().addLast(new SslHandler(tls().server()));
                            }
                        } catch (IOException e) {
                            refusals.warn(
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
            refusals.warn(
                    "A manager at " + source + " is turned away: there are too many connections; see maxConnections");
            channel.close();
            return;
        }
        ReturnPath path = new ReturnPath(source, channel, reply -> {
            if (channel.isWritable()) {
                channel.writeAndFlush(Unpooled.wrappedBuffer(reply));
            } else {
                channel.close();
            }
        });
        // The timer comes after the framing, so that a trickle of bytes does not count as activity.
        channel.pipeline()
                .addLast(
                        new BerFrames(),
                        new ReadTimeoutHandler(IDLE_SECONDS),
                        new SimpleChannelInboundHandler<ByteBuf>() {
                            private List<X509Certificate> chain = List.of();

                            @Override
                            protected void channelRead0(ChannelHandlerContext context, ByteBuf message)
                                    throws IOException {
                                SslHandler secured = context.pipeline().get(SslHandler.class);
                                if (secured != null && chain.isEmpty()) {
                                    chain = tls().provenChain(secured.engine().getSession());
                                }
                                Optional<String> name = chain.isEmpty()
                                        ? Optional.empty()
                                        : gate.get().certificates().securityNameOf(chain);
                                if (secured != null && name.isEmpty()) {
                                    refusals.warn(
                                            "A manager at " + source + " is turned away: no certSecName line maps "
                                                    + chain.get(0)
                                                            .getSubjectX500Principal()
                                                            .getName()
                                                            .replaceAll("\\p{Cc}", "?"));
                                    context.close();
                                } else {
                                    engine.received(ByteBufUtil.getBytes(message), path, name);
                                }
                            }

                            @Override
                            public void userEventTriggered(ChannelHandlerContext context, Object event) {
                                if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
                                    refusals.warn("A manager at " + source + " is turned away. "
                                            + TlsEngines.explain(handshake.cause()));
                                }
                            }

                            @Override
                            public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
                                LOG.debug("Closing the connection of {}: {}", source, failure.toString());
                                context.close();
                            }
                        });
    }
}
