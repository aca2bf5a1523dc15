package io.mibgraft.jvm.internal;

import java.lang.management.ManagementFactory;

/** When a peak was last reset, in milliseconds since 1970. At first that is when the JVM started. */
final class PeakReset {
    private long last = ManagementFactory.getRuntimeMXBean().getStartTime();

    long last() {
        return last;
    }

    /** Only a later time resets, so that a repeated SET, or an undo, does nothing. */
    void set(long time, Runnable reset) {
        if (time > last) {
            reset.run();
            last = System.currentTimeMillis();
        }
    }
}
