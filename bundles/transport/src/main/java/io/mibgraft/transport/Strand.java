package io.mibgraft.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread that does a connection's I/O and owns its state, so that neither needs a lock. Tasks must not block. */
public final class Strand implements Executor, AutoCloseable {
    /** A task that is due later. */
    public interface Timer {
        /** A timer that is not running. */
        Timer NONE = () -> {};

        void cancel();
    }

    private static final Logger LOG = LoggerFactory.getLogger(Strand.class);

    private final EventLoopGroup group;
    private final EventLoop loop;

    /** Creates a strand whose thread has this name. */
    public Strand(String name) {
        group = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
        loop = group.next();
    }

    /** Returns the event loop, for transports to register their channels with. */
    public EventLoop eventLoop() {
        return loop;
    }

    /** Runs a task after those given before it. A closed strand drops it. */
    @Override
    public void execute(Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException closed) {
            LOG.debug("A task came after the strand was closed");
        }
    }

    /** Runs a task and waits for its result. Call this off the strand. */
    public <T> T call(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, this)
                .orTimeout(10, TimeUnit.SECONDS)
                .join();
    }

    /** Runs a task after a delay. Call this on the strand. */
    public Timer schedule(Duration delay, Runnable task) {
        if (loop.isShuttingDown()) {
            return Timer.NONE;
        }
        // A scheduled task's exception would vanish in its future; an executed task's is logged.
        Future<?> due = loop.schedule(
                () -> {
                    try {
                        task.run();
                    } catch (RuntimeException e) {
                        LOG.error("A timed task failed", e);
                    }
                },
                TimeUnit.NANOSECONDS.convert(delay),
                TimeUnit.NANOSECONDS);
        return () -> due.cancel(false);
    }

    /** Ends the thread once the tasks given so far have run. Does not wait. */
    @Override
    public void close() {
        execute(() -> group.shutdownGracefully(0, 1, TimeUnit.SECONDS).addListener(ended -> LOG.debug("Strand ended")));
    }
}
