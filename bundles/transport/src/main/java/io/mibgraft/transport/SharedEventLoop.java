package io.mibgraft.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that all strands run on, for as long as there is any. The embedded master and the subagent therefore hand
 * each other a request without waking a thread, which would cost more than serving it.
 */
final class SharedEventLoop {
    private static @Nullable SharedEventLoop running;

    final BusyPolling polling = new BusyPolling();
    private final EventLoopGroup group = NioChannels.oneThread("mibgraft-strand", () -> polling);
    final EventLoop events = group.next();
    private int users;

    private @Nullable ByteBuffer datagrams;

    private SharedEventLoop() {}

    ByteBuffer datagramBuffer() {
        datagrams = datagrams == null ? ByteBuffer.allocateDirect(1 << 16) : datagrams;
        return datagrams;
    }

    static synchronized SharedEventLoop join() {
        running = running == null ? new SharedEventLoop() : running;
        running.users++;
        return running;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the thread to end.
    static synchronized void leave(SharedEventLoop loop) {
        if (--loop.users == 0) {
            running = null;
            loop.group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        }
    }
}
