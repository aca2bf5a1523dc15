package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.serving.ScriptProvider;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one provider's code off the strand, one call at a time. Its own state and its callbacks are on the strand. */
public final class Worker {

    private final Workers workers;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Object interruptLock = new Object();
    private @Nullable Thread caller;
    private boolean busy;
    private long busySince;
    private long calls;
    private long slowestNanos;
    private boolean abandoned;
    private boolean runsScripts;
    private Strand.Timer interruption = Strand.Timer.NONE;

    public Worker(Workers workers) {
        this.workers = workers;
    }

    /** Gives the provider the terms of a {@link ScriptProvider}. */
    public void allowScripts() {
        runsScripts = true;
    }

    boolean runsScripts() {
        return runsScripts;
    }

    /** Returns how long the provider has for one request. */
    Duration timeout() {
        return runsScripts && ScriptProvider.TIMEOUT.compareTo(workers.timeout()) > 0
                ? ScriptProvider.TIMEOUT
                : workers.timeout();
    }

    public boolean isBusy() {
        return busy;
    }

    public long calls() {
        return calls;
    }

    /** Returns the longest that a call has taken, the one that is running included. */
    public Duration slowest() {
        return Duration.ofNanos(Math.max(slowestNanos, busy ? workers.strand.nanoTime() - busySince : 0));
    }

    boolean hasRoomAfter(long requests) {
        return requests < workers.maxWaiting;
    }

    /** Tells whether waiting is pointless: the running call is past the deadline, or too many wait already. */
    boolean isStuck() {
        return busy
                && (!hasRoomAfter(waiting.size())
                        || workers.strand.nanoTime() - busySince > timeout().toNanos());
    }

    /** Runs a task on the strand as soon as no call is running. */
    private void whenIdle(Runnable task) {
        if (busy) {
            waiting.add(task);
        } else {
            task.run();
        }
    }

    /** Runs a task on the strand once no call is running, and all that waited before it has had its turn. */
    void inTurn(Runnable task) {
        if (busy || !waiting.isEmpty()) {
            waiting.add(task);
        } else {
            task.run();
        }
    }

    /** Makes a call after those that wait. Its callback may make the next call ahead of them. */
    public <T> void run(Callable<T> call, Consumer<T> returned, Consumer<Throwable> threw) {
        whenIdle(() -> {
            busy = true;
            busySince = workers.strand.nanoTime();
            if (abandoned) {
                interruptWhenLate();
            }
            try {
                workers.threads.execute(() -> finish(attempt(call, returned, threw)));
            } catch (RejectedExecutionException closed) {
                finish(() -> threw.accept(closed));
            }
        });
    }

    private <T> Runnable attempt(Callable<T> call, Consumer<T> returned, Consumer<Throwable> threw) {
        setCaller(Thread.currentThread());
        try {
            T result = call.call();
            return () -> returned.accept(result);
        } catch (Throwable failure) { // A NoClassDefFoundError from a stale bundle must cost no more than any other.
            return () -> threw.accept(failure);
        } finally {
            setCaller(null);
        }
    }

    private void finish(Runnable callback) {
        workers.strand.execute(() -> {
            calls++;
            slowestNanos = slowest().toNanos();
            busy = false;
            interruption.cancel();
            try {
                callback.run();
            } finally {
                while (!busy && !waiting.isEmpty()) {
                    waiting.remove().run();
                }
            }
        });
    }

    private void setCaller(@Nullable Thread thread) {
        synchronized (interruptLock) {
            caller = thread;
        }
    }

    /**
     * From now on, interrupts any call that is past its deadline, so that its thread and classes can go. A provider
     * that is still there is never interrupted, since that would close any channel it is reading.
     */
    public void abandon() {
        abandoned = true;
        if (busy) {
            interruptWhenLate();
        }
    }

    private void interruptWhenLate() {
        interruption =
                workers.strand.schedule(workers.timeout().minusNanos(workers.strand.nanoTime() - busySince), () -> {
                    synchronized (interruptLock) {
                        if (caller != null) {
                            caller.interrupt();
                        }
                    }
                });
    }

    /** Tells whether the current thread is in a call of this provider. */
    public boolean isCurrentThread() {
        synchronized (interruptLock) {
            return Thread.currentThread().equals(caller);
        }
    }
}
