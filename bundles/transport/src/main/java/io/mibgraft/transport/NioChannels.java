package io.mibgraft.transport;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.EventLoopTaskQueueFactory;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SelectStrategyFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.InternetProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultEventExecutorChooserFactory;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.RejectedExecutionHandlers;
import io.netty.util.concurrent.ThreadPerTaskExecutor;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Makes Netty's threads and sockets in the ways that 4.1 and 4.2 share, since an application may bring either. */
@SuppressWarnings("deprecation") // What replaces these is only in 4.2.
public final class NioChannels {
    private NioChannels() {}

    /** The queue of tasks is the JDK's. Netty's own first probes the platform, which the Java agent has no other need of. */
    public static EventLoopGroup oneThread(String name, SelectStrategyFactory strategy) {
        EventLoopTaskQueueFactory queues = unlimited -> new ConcurrentLinkedQueue<>();
        return new NioEventLoopGroup(
                1,
                new ThreadPerTaskExecutor(new DefaultThreadFactory(name, true)),
                DefaultEventExecutorChooserFactory.INSTANCE,
                SelectorProvider.provider(),
                strategy,
                RejectedExecutionHandlers.reject(),
                queues,
                queues);
    }

    /** Returns a channel that reads datagrams of any size. */
    public static Channel datagrams(InetSocketAddress address) {
        Channel channel = new NioDatagramChannel(familyOf(address));
        channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(1 << 16).maxMessagesPerRead(16));
        return channel;
    }

    public static Channel client(InetSocketAddress remote) {
        return new NioSocketChannel(SelectorProvider.provider(), familyOf(remote));
    }

    public static ServerChannel server(InetSocketAddress local) {
        return new NioServerSocketChannel(SelectorProvider.provider(), familyOf(local));
    }

    /** A socket of no stated family would take IPv6 too, where it was asked for 0.0.0.0. */
    private static InternetProtocolFamily familyOf(InetSocketAddress address) {
        return InternetProtocolFamily.of(address.getAddress());
    }
}
