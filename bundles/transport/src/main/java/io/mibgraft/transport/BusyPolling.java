package io.mibgraft.transport;

import io.netty.channel.SelectStrategy;
import io.netty.util.IntSupplier;
import java.time.Duration;

/**
 * Decides whether an idle strand sleeps or polls for work. Waking a thread can cost more than serving a request. So while requests come in quick succession, as in a walk, the strand polls for a moment before it sleeps. A single request causes no polling, because polling starts only after a short sleep.
 */
final class BusyPolling implements SelectStrategy {
    /** On one core, nobody could send the next request while the strand polls for it. */
    private static final boolean HAS_A_CORE_TO_SPARE = Runtime.getRuntime().availableProcessors() > 1;

    private static final int SHORT_WAITS_IN_A_ROW = 8;

    private volatile long limitNanos;
    private long idleSince;
    private boolean idle;
    private boolean slept;
    private int shortWaits;

    void setLimit(Duration limit) {
        limitNanos = HAS_A_CORE_TO_SPARE ? limit.toNanos() : 0;
    }

    @Override
    public int calculateStrategy(IntSupplier selectNow, boolean hasTasks) throws Exception {
        long now = System.nanoTime();
        if (slept || (idle && hasTasks)) {
            waited(now);
        }
        if (hasTasks) {
            return selectNow.get();
        }
        if (!idle) {
            idle = true;
            idleSince = now;
        }
        if (shortWaits < SHORT_WAITS_IN_A_ROW || now - idleSince >= limitNanos) {
            slept = true;
            return SELECT;
        }
        int ready = selectNow.get();
        if (ready > 0) {
            waited(now);
            return ready;
        }
        giveWay();
        return CONTINUE; // Netty 4.1 takes many turns with 0 for a broken selector, and replaces it.
    }

    /** The thread whose work is awaited may be queued on this very core. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void giveWay() {
        Thread.yield();
    }

    private void waited(long until) {
        shortWaits = until - idleSince < limitNanos ? Math.min(shortWaits + 1, SHORT_WAITS_IN_A_ROW) : 0;
        idle = false;
        slept = false;
    }
}
