package io.mibgraft.alarms.internal;

import io.mibgraft.alarms.internal.active.Watch;
import io.mibgraft.alarms.internal.logs.LogWatch;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks each watch again and again, until it is closed. */
final class Checks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Checks.class);

    /** A provider that hangs holds one of these until its deadline, and fails at once after that. */
    private final ThreadPoolExecutor values = new ThreadPoolExecutor(
            4,
            4,
            2,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            DaemonThreads.named("mibgraft-alarms"),
            new ThreadPoolExecutor.DiscardPolicy());

    /** A file system may hang for ever, so each log that is being read has a thread of its own. */
    private final ThreadPoolExecutor logs = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            DaemonThreads.named("mibgraft-alarms-log"),
            new ThreadPoolExecutor.DiscardPolicy());

    private final Map<Watch, Future<?>> timers = new ConcurrentHashMap<>();
    private final LogThrottle failures = LogThrottle.ofOneWarning(LOG);
    private final long start = System.nanoTime();

    Checks() {
        values.allowCoreThreadTimeOut(true);
    }

    void start(Watch watch) {
        (watch instanceof LogWatch ? logs : values).execute(() -> check(watch));
    }

    private void check(Watch watch) {
        Duration pause = Duration.ofSeconds(5);
        try {
            pause = watch.check(Duration.ofNanos(System.nanoTime() - start));
        } catch (RuntimeException | LinkageError e) {
            if (watch.isClosed()) {
                return; // The bundle may have stopped, and then loads no more classes.
            }
            watch.report(RuleState.UNREADABLE, "its check has failed with " + e);
            failures.log("The check of the rule " + watch.status().name() + " has failed", Printable.trace(e));
        }
        timers.put(watch, Deadline.after(pause, () -> start(watch)));
        if (watch.isClosed()) {
            stop(watch);
        }
    }

    void stop(Watch watch) {
        watch.close();
        Optional.ofNullable(timers.remove(watch)).ifPresent(timer -> timer.cancel(false));
    }

    @Override
    public void close() {
        values.shutdown();
        logs.shutdown();
    }
}
