package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the channels of one transport, and closes those that are left when the transport goes. */
final class OpenChannels implements AutoCloseable {
    /** What goes between the socket and the PDUs. */
    interface Layer {
        void install(Channel channel);
    }

    private static final Logger LOG = LoggerFactory.getLogger(OpenChannels.class);

    final LogThrottle faults = LogThrottle.ofWarnings(StreamConnection.LOG);
    private final Codec codec;
    private final Set<Channel> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    OpenChannels(Codec codec) {
        this.codec = codec;
    }

    CompletableFuture<Connection> connect(
            ChannelFactory<Channel> factory,
            Layer layer,
            SocketAddress remote,
            Strand strand,
            ConnectionLimits limits,
            Connection.Listener listener) {
        CompletableFuture<Connection> result = new CompletableFuture<>();
        new Bootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .disableResolver()
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int)
                        limits.connectTimeout().toMillis())
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        layer.install(channel);
                        var unused = new ChannelConnection(channel, strand, codec, limits, listener, faults);
                    }
                })
                .connect(remote)
                .addListener((ChannelFutureListener) attempt -> {
                    if (attempt.isSuccess()) {
                        result.complete(ChannelConnection.of(attempt.channel()));
                        track(attempt.channel());
                    } else {
                        result.completeExceptionally(attempt.cause());
                    }
                });
        return result;
    }

    CompletableFuture<Transport.Acceptor> listen(
            ChannelFactory<ServerChannel> factory,
            Layer layer,
            SocketAddress local,
            Strand strand,
            ConnectionLimits limits,
            Connection.Listener listener) {
        CompletableFuture<Transport.Acceptor> result = new CompletableFuture<>();
        ChannelGroup accepted = new DefaultChannelGroup(strand.eventLoop());
        new ServerBootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        layer.install(channel);
                        accepted.add(channel);
                        listener.accepted(new ChannelConnection(channel, strand, codec, limits, listener, faults));
                    }
                })
                .bind(local)
                .addListener((ChannelFutureListener) attempt -> {
                    if (attempt.isSuccess()) {
                        attempt.channel().closeFuture().addListener(ended -> accepted.forEach(OpenChannels::end));
                        track(attempt.channel());
                        result.complete(() -> end(attempt.channel()));
                    } else {
                        result.completeExceptionally(attempt.cause());
                    }
                });
        return result;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
    static void end(Channel channel) {
        if (channel instanceof ServerChannel) {
            channel.close();
        } else {
            try {
                channel.pipeline().fireExceptionCaught(new IOException("the transport was stopped"));
            } catch (RejectedExecutionException threadEnded) {
                LOG.debug("{} has been closed with its thread", channel);
            }
        }
    }

    private void track(Channel channel) {
        open.add(channel);
        channel.closeFuture().addListener(ended -> open.remove(channel));
        if (closed) {
            close();
        }
    }

    @Override
    public void close() {
        closed = true;
        open.forEach(OpenChannels::end);
    }

    /** Returns the system's own words for a failure, without what Netty and the futures wrap around them. */
    static String causeOf(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Objects.requireNonNullElse(root.getMessage(), root.toString());
    }
}
