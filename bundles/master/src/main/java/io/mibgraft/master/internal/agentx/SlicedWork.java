package io.mibgraft.master.internal.agentx;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Does a long job on the strand a slice at a time, so that requests are served in between. A short job is done at once. */
final class SlicedWork {
    /** So many entries of a table take a few milliseconds. */
    private static final int ENTRIES_PER_SLICE = 2000;

    private final Strand strand;
    private final LongSupplier step;
    private long entries;
    private boolean sliceBegun;

    /** Takes one step of the job, which returns how many entries it has handled, or 0 if nothing is left. */
    SlicedWork(Strand strand, LongSupplier step) {
        this.strand = strand;
        this.step = step;
    }

    /** Works until nothing is left. All calls in one turn of the strand share one slice. */
    void run() {
        while (entries < ENTRIES_PER_SLICE) {
            long handled = step.getAsLong();
            if (handled == 0) {
                break;
            }
            entries += handled;
        }
        if (entries > 0 && !sliceBegun) {
            sliceBegun = true;
            strand.schedule(Duration.ZERO, this::nextSlice);
        }
    }

    private void nextSlice() {
        sliceBegun = false;
        entries = 0;
        run();
    }
}
