package io.mibgraft.jmx.internal.mbeans;

import io.mibgraft.common.log.Printable;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tasks one after another on a shared pool, so that only busy queues have a thread. */
public final class TaskQueue implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(TaskQueue.class);

    /** A getter in this JVM may hang for ever, so each busy queue has a thread of its own. */
    private static final Executor LOCAL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), DaemonThreads.named("mibgraft-jmx"));

    /** Each call to another JVM has a deadline. Connecting has its own threads, so that frozen JVMs hold up no others. */
    private static final Executor REMOTE = fewThreads("mibgraft-jmx-remote");

    private static final Executor CONNECTING = fewThreads("mibgraft-jmx-connect");

    private final Executor pool;
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private boolean running;
    private volatile boolean ownerClosed;

    private TaskQueue(Executor pool) {
        this.pool = pool;
    }

    private static Executor fewThreads(String name) {
        ThreadPoolExecutor threads = new ThreadPoolExecutor(
                8, 8, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), DaemonThreads.named(name));
        threads.allowCoreThreadTimeOut(true);
        return threads;
    }

    /** Returns a queue for tasks that read these MBeans. */
    public static TaskQueue reading(MBeans mbeans) {
        return new TaskQueue(mbeans.isRemote() ? REMOTE : LOCAL);
    }

    public static TaskQueue connecting() {
        return new TaskQueue(CONNECTING);
    }

    @Override
    public synchronized void execute(Runnable task) {
        tasks.add(task);
        if (!running) {
            running = true;
            pool.execute(this::runAll);
        }
    }

    public Future<?> schedule(Duration delay, Runnable task) {
        return Deadline.after(delay, () -> execute(task));
    }

    /**
     * Tasks still run, but their failures are no longer errors: the bundle may have stopped, and then loads no more classes.
     * A stack trace in Karaf's log would also keep that bundle's class loader alive.
     */
    public void ownerClosed() {
        ownerClosed = true;
    }

    private void runAll() {
        for (Runnable task = next(); task != null; task = next()) {
            try {
                task.run();
            } catch (JvmAway away) {
                LOG.trace("It is tried again when that JVM is back", away);
            } catch (RuntimeException | Error e) {
                if (ownerClosed) {
                    LOG.debug("A task has failed after its owner was closed: {}", e.getClass());
                } else {
                    LOG.error("Reading MBeans has failed: {}", Printable.of(e), Printable.trace(e));
                }
            }
        }
    }

    private synchronized @Nullable Runnable next() {
        running = !tasks.isEmpty();
        return tasks.poll();
    }
}
