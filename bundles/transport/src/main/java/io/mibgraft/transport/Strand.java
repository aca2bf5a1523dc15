package io.mibgraft.transport;

import io.mibgraft.common.threads.Deadline;
import io.netty.channel.EventLoop;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tasks one after another on the thread that does a connection's I/O, so that its state needs no lock. Tasks must not block. */
public final class Strand implements Executor, AutoCloseable {
    /** A task that is due later. */
    public interface Timer {
        /** A timer that is not running. */
        Timer NONE = () -> {};

        void cancel();
    }

    /** Where a strand's time comes from. A test gives one that it moves itself. */
    public interface Clock {
        long nanoTime();

        /** The task must run on the strand. */
        Timer schedule(Duration delay, Runnable task);
    }

    private static final Logger LOG = LoggerFactory.getLogger(Strand.class);

    private final SharedEventLoop loop = SharedEventLoop.join();
    private final Set<Future<?>> timers = Collections.newSetFromMap(new IdentityHashMap<>());
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Clock clock;
    private volatile boolean closed;

    /** Runs on the system's time. */
    public Strand() {
        clock = new Clock() {
            @Override
            public long nanoTime() {
                return System.nanoTime();
            }

            @Override
            public Timer schedule(Duration delay, Runnable task) {
                return scheduleOnLoop(delay, task);
            }
        };
    }

    public Strand(Clock clock) {
        this.clock = clock;
    }

    /** Returns the time that the timers go by. Any thread may call it. */
    public long nanoTime() {
        return clock.nanoTime();
    }

    /** Sets how long the thread polls for more work before it sleeps, while work comes in quick succession. */
    public void setPolling(Duration limit) {
        loop.polling.setLimit(limit);
    }

    /** Returns the event loop, for transports to register their channels with. */
    public EventLoop eventLoop() {
        return loop.events;
    }

    /** Returns room for any datagram. All strands share it, so it holds nothing from one call to the next. */
    ByteBuffer datagramBuffer() {
        return loop.datagramBuffer();
    }

    /** Runs a task after those given before it. A closed strand drops it. */
    @Override
    public void execute(Runnable task) {
        try {
            if (!closed) {
                loop.events.execute(task);
            }
        } catch (RejectedExecutionException justClosed) {
            LOG.debug("A task came after the strand was closed");
        }
    }

    /** Runs a task and waits for its result. Call this off the strand. */
    public <T> T call(Supplier<T> task) {
        if (closed) {
            throw new IllegalStateException("it has stopped");
        }
        return Deadline.within(Duration.ofSeconds(10), CompletableFuture.supplyAsync(task, this))
                .join();
    }

    /** Runs a task after a delay. Call this on the strand. */
    public Timer schedule(Duration delay, Runnable task) {
        if (closed) {
            return Timer.NONE;
        }
        return delay.isZero() || delay.isNegative() ? scheduleOnLoop(delay, task) : clock.schedule(delay, task);
    }

    @SuppressWarnings("CollectionUndefinedEquality") // The set goes by identity.
    private Timer scheduleOnLoop(Duration delay, Runnable task) {
        io.netty.util.concurrent.Future<?> due =
                loop.events.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        timers.add(due);
        due.addListener(done -> {
            timers.remove(done);
            if (!done.isSuccess() && !done.isCancelled()) {
                LOG.error("A timed task failed", done.cause());
            }
        });
        return () -> due.cancel(false);
    }

    /** Ends the strand and its timers, once the tasks given so far have run. Does not wait. */
    @Override
    public void close() {
        execute(() -> {
            if (!closed) {
                closed = true;
                List.copyOf(timers).forEach(timer -> timer.cancel(false));
                SharedEventLoop.leave(loop);
                ended.complete(null);
            }
        });
    }

    /** Completes when the strand has ended. */
    public CompletionStage<Void> closed() {
        return ended;
    }
}
