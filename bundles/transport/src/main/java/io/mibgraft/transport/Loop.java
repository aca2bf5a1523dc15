package io.mibgraft.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that all strands run on, for as long as there is any. The embedded master and the subagent therefore hand
 * each other a request without waking a thread, which would cost more than serving it.
 */
final class Loop {
    private static @Nullable Loop running;

    final Polling polling = new Polling();
    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(
            1,
            new DefaultThreadFactory("mibgraft-strand", true),
            NioIoHandler.newFactory(SelectorProvider.provider(), () -> polling));
    final EventLoop events = group.next();
    private int users;

    private Loop() {}

    static synchronized Loop join() {
        running = running == null ? new Loop() : running;
        running.users++;
        return running;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the thread to end.
    static synchronized void leave(Loop loop) {
        if (--loop.users == 0) {
            running = null;
            loop.group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        }
    }
}
