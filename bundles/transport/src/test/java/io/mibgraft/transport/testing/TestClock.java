package io.mibgraft.transport.testing;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A strand whose time moves only when the test says so. */
public final class TestClock implements Strand.Clock {
    private static final long PATIENCE_SECONDS = 20;

    private record Due(long at, long number, Runnable task) {}

    public final Strand strand = new Strand(this);
    private final NavigableSet<Due> timers =
            new TreeSet<>(Comparator.comparingLong(Due::at).thenComparingLong(Due::number));
    private long now;
    private long lastNumber;

    @Override
    public synchronized long nanoTime() {
        return now;
    }

    @Override
    public synchronized Strand.Timer schedule(Duration delay, Runnable task) {
        Due due = new Due(now + delay.toNanos(), ++lastNumber, task);
        timers.add(due);
        return () -> cancel(due);
    }

    private synchronized void cancel(Due due) {
        timers.remove(due);
    }

    public void pass(Duration time) {
        AtomicBoolean passed = new AtomicBoolean();
        schedule(time, () -> passed.set(true));
        runUntil(time, passed::get);
    }

    /** Lets time pass until a condition holds, but no more than {@code limit}. However slow the machine, no later timer runs. */
    public void runUntil(Duration limit, BooleanSupplier condition) {
        long end = nanoTime() + limit.toNanos();
        long start = System.nanoTime();
        AtomicBoolean waiting = new AtomicBoolean(true);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new AssertionError("it has not happened within " + limit);
            }
            strand.execute(() -> {
                if (!condition.getAsBoolean() && waiting.get()) {
                    takeNext(end).ifPresent(due -> due.task().run());
                }
            });
            LockSupport.parkNanos(500_000);
        }
        waiting.set(false);
    }

    private synchronized Optional<Due> takeNext(long end) {
        if (timers.isEmpty() || timers.first().at() > end) {
            return Optional.empty();
        }
        now = Math.max(now, timers.first().at());
        return Optional.of(timers.pollFirst());
    }
}
