package io.mibgraft.jvm.mib;

import java.lang.management.RuntimeMXBean;

/** When a peak was last reset, in milliseconds since 1970. At first that is when the JVM started. */
final class PeakReset {
    private long last;

    PeakReset(JvmBeans jvm) {
        last = jvm.one(RuntimeMXBean.class).getStartTime();
    }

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
