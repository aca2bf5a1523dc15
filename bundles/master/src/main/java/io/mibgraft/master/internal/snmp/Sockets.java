package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.Throttle;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.transport.Buffers;
import io.mibgraft.transport.SocketFile;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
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
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.Optional;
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
    private final Buffers buffers;
    private int connections;

    public Sockets(Strand strand, Engine engine, Supplier<Quotas> quotas, Supplier<Gate> gate, Buffers buffers) {
        this.gate = gate;
        this.buffers = buffers;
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
            gate.get().requireTls().server();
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
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                        InetSocketAddress manager = packet.sender();
                        engine.received(
                                ByteBufUtil.getBytes(packet.content()),
                                new ReturnPath(manager, manager, reply -> send(context.channel(), manager, reply)),
                                Optional.empty());
                    }

                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
                        refusals.log("A datagram on " + local + " is dropped: " + failure);
                    }
                })
                .bind(local);
    }

    /** The socket outlasts a change of the settings, so it takes its limit anew each time. */
    private void send(Channel socket, InetSocketAddress manager, byte[] reply) {
        socket.config().setWriteBufferWaterMark(writeQueue());
        if (socket.isWritable()) {
            socket.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(reply), manager));
        } else if (socket.isActive()) {
            refusals.log("An answer to " + manager + " is dropped: too many wait to be sent; see maxWriteQueue");
        }
    }

    private ChannelFuture streams(ChannelFactory<ServerChannel> factory, SocketAddress local, boolean secured) {
        ChannelGroup accepted = new DefaultChannelGroup(strand.eventLoop());
        ChannelFuture binding = new ServerBootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        accepted.add(channel);
                        serve(
                                channel,
                                channel.remoteAddress() instanceof InetSocketAddress manager ? manager : local,
                                secured);
                    }
                })
                .bind(local);
        binding.channel().closeFuture().addListener(closed -> accepted.close());
        return binding;
    }

    private void serve(Channel channel, SocketAddress source, boolean secured) {
        ManagerConnection connection = new ManagerConnection(channel, source, engine, gate, refusals);
        channel.closeFuture().addListener(closed -> connections--);
        if (++connections > quotas.get().connections()) {
            connection.turnAway("there are too many connections; see maxConnections");
        } else {
            channel.config().setWriteBufferWaterMark(writeQueue());
            connection.serve(strand, quotas.get(), buffers, secured);
        }
    }
}
