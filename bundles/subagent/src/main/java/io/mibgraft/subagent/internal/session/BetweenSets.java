package io.mibgraft.subagent.internal.session;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs tasks when the master is between two SETs. snmpd 5.9 uses freed memory, and often dies, if a region or a session
 * goes between two phases of a SET for it. Call this on the strand.
 */
public final class BetweenSets {
    /** snmpd holds reads back during a SET, and sends them all at its end. They go first. */
    private static final Duration AFTER_A_SET = Duration.ofMillis(10);

    /** Back-to-back SETs leave no such pause, so after this many SETs the tasks run without one. */
    private static final int MOST_SETS = 10;

    private final Strand strand;
    private final Supplier<Duration> patience;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private Strand.Timer deadline = Strand.Timer.NONE;
    private Strand.Timer after = Strand.Timer.NONE;
    private boolean inSet;
    private int setsAwaited;

    /** A task waits no longer than {@code patience}, since a master may never end its SET. */
    public BetweenSets(Strand strand, Supplier<Duration> patience) {
        this.strand = strand;
        this.patience = patience;
    }

    public void setBegan() {
        inSet = true;
        after.cancel();
    }

    public void setEnded() {
        if (inSet) {
            setsAwaited += waiting.isEmpty() ? 0 : 1;
            after.cancel();
            after = strand.schedule(setsAwaited < MOST_SETS ? AFTER_A_SET : Duration.ZERO, this::begin);
        }
    }

    /** Runs a task now, or after those before it once the SET has ended. */
    public void execute(Runnable task) {
        if (!inSet) {
            task.run();
            return;
        }
        if (waiting.isEmpty()) {
            deadline = strand.schedule(patience.get(), this::begin);
        }
        waiting.add(task);
    }

    private void begin() {
        inSet = false;
        setsAwaited = 0;
        deadline.cancel();
        List<Runnable> due = List.copyOf(waiting);
        waiting.clear();
        due.forEach(Runnable::run);
    }
}
