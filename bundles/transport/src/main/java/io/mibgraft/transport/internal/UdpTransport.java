package io.mibgraft.transport.internal;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Pdu;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.NioChannels;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** AgentX over UDP, which is Mibgraft's own extension. */
@SuppressWarnings("FutureReturnValueIgnored") // A datagram that fails is one that is lost.
public class UdpTransport implements Transport, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UdpTransport.class);

    private final Codec codec;
    private final HostResolver hosts = new HostResolver();
    private final LogThrottle refusals = LogThrottle.ofWarnings(LOG);
    private final Set<Channel> open = ConcurrentHashMap.newKeySet();

    public UdpTransport(Codec codec) {
        this.codec = codec;
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        DatagramPeers peers = new DatagramPeers(strand, limits, listener, false);
        return hosts.resolve(address, strand, limits.connectTimeout())
                .thenCompose(remote -> opened(bootstrap(peers, remote).connect(remote))
                        .thenApply(channel -> peers.add(channel, remote)));
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return hosts.resolve(address, strand, limits.connectTimeout())
                .thenCompose(local -> opened(bootstrap(new DatagramPeers(strand, limits, listener, true), local)
                        .bind(local)))
                .thenApply(channel -> channel::close);
    }

    private static Bootstrap bootstrap(DatagramPeers peers, InetSocketAddress address) {
        ChannelFactory<Channel> factory = () -> NioChannels.datagrams(address);
        return new Bootstrap()
                .group(peers.strand.eventLoop())
                .channelFactory(factory)
                .disableResolver()
                .option(
                        ChannelOption.WRITE_BUFFER_WATER_MARK,
                        new WriteBufferWaterMark(peers.limits.writeQueueBytes(), peers.limits.writeQueueBytes()))
                .handler(peers);
    }

    private CompletableFuture<Channel> opened(ChannelFuture opening) {
        CompletableFuture<Channel> result = new CompletableFuture<>();
        opening.addListener(done -> {
            if (done.isSuccess()) {
                open.add(opening.channel());
                opening.channel().closeFuture().addListener(closed -> open.remove(opening.channel()));
                result.complete(opening.channel());
            } else {
                result.completeExceptionally(done.cause());
            }
        });
        return result;
    }

    /** The connections of one socket, by the peer's address. */
    private final class DatagramPeers extends SimpleChannelInboundHandler<DatagramPacket> {
        final Strand strand;
        private final ConnectionLimits limits;
        private final Connection.Listener listener;
        private final boolean accepting;
        private final Map<InetSocketAddress, DatagramConnection> connections = new HashMap<>();

        DatagramPeers(Strand strand, ConnectionLimits limits, Connection.Listener listener, boolean accepting) {
            this.strand = strand;
            this.limits = limits;
            this.listener = listener;
            this.accepting = accepting;
        }

        DatagramConnection add(Channel channel, InetSocketAddress peer) {
            Runnable ended = accepting ? () -> connections.remove(peer) : channel::close;
            DatagramConnection connection = new DatagramConnection(
                    peer, strand, codec, limits.buffers(), listener, bytes -> write(channel, peer, bytes), ended);
            connections.put(peer, connection);
            return connection;
        }

        private void write(Channel channel, InetSocketAddress peer, byte[] bytes) {
            if (channel.isWritable()) {
                channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(bytes), peer));
            } else if (channel.isActive()) {
                refusals.log("A datagram to " + peer + " is dropped: too many wait to be sent; see maxWriteQueue");
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            ByteBuffer bytes = packet.content().nioBuffer();
            try {
                Pdu pdu = codec.limitedTo(limits.pduBytes()).decode(bytes);
                if (!bytes.hasRemaining()) {
                    deliver(context.channel(), packet.sender(), pdu);
                }
            } catch (CodecException.TooLarge e) {
                refusals.log(
                        "A datagram from " + packet.sender() + " is dropped: " + e.getMessage() + "; see maxPduSize");
            } catch (CodecException e) {
                LOG.debug("Skipping a datagram from {}: {}", packet.sender(), e.getMessage());
            }
        }

        /** Only an Open makes a connection, so stray datagrams leave nothing behind. */
        private void deliver(Channel channel, InetSocketAddress sender, Pdu pdu) {
            DatagramConnection connection = connections.get(sender);
            if (connection == null && accepting && pdu.body() instanceof Body.Open) {
                connection = add(channel, sender);
                connection.expireAfter(limits.idleTimeout());
                listener.accepted(connection);
            }
            if (connection != null) {
                connection.received(pdu);
            } else if (pdu.body().type().expectsResponse()) {
                write(channel, sender, codec.encode(new Pdu(pdu.header(), Body.Response.of(AgentxError.NOT_OPEN))));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
            LOG.debug("A datagram failed", failure);
            if (!accepting) {
                closeAll(
                        failure instanceof PortUnreachableException
                                ? "nothing listens there; only Mibgraft's master takes UDP"
                                : failure.toString());
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            closeAll("the transport was stopped");
        }

        private void closeAll(String cause) {
            List.copyOf(connections.values()).forEach(connection -> connection.close(cause));
        }
    }

    @Override
    public void close() {
        open.forEach(Channel::close);
        hosts.close();
    }
}
