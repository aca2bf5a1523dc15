package io.mibgraft.common.threads;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Time limits on a thread of ours. Those of {@link CompletableFuture} share one thread with the application, which keeps
 * the class loader of whoever used it first.
 */
public final class Deadline {
    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, DaemonThreads.named("mibgraft-deadline"));

    static {
        TIMER.setKeepAliveTime(1, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private Deadline() {}

    /** Runs a short task after a time, unless the result is cancelled. */
    public static Future<?> after(Duration time, Runnable task) {
        return TIMER.schedule(task, time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Returns the same result, or a {@link TimeoutException} if that does not come in time. */
    public static <T> CompletableFuture<T> within(Duration time, CompletionStage<T> result) {
        CompletableFuture<T> limited = result.toCompletableFuture().copy();
        Future<?> timer = after(time, () -> limited.completeExceptionally(new TimeoutException()));
        return limited.whenComplete((value, failure) -> timer.cancel(false));
    }

    /** Waits for a result, but no longer than this. */
    public static void await(Duration time, CompletionStage<?> result) {
        within(time, result).handle((value, failure) -> true).join();
    }
}
