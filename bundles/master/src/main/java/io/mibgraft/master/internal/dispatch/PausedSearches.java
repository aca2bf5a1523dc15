package io.mibgraft.master.internal.dispatch;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** Long searches that have paused. One goes on at each turn of the strand, so the sockets are read in between. */
final class PausedSearches {
    private final Strand strand;
    private final Deque<Runnable> paused = new ArrayDeque<>();

    PausedSearches(Strand strand) {
        this.strand = strand;
    }

    void add(Runnable search) {
        if (paused.isEmpty()) {
            strand.schedule(Duration.ZERO, this::next);
        }
        paused.add(search);
    }

    private void next() {
        Runnable search = paused.remove();
        if (!paused.isEmpty()) {
            strand.schedule(Duration.ZERO, this::next);
        }
        search.run();
    }
}
