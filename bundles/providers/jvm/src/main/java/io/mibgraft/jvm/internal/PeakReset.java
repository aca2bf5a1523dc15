package io.mibgraft.jvm.internal;

import java.lang.management.ManagementFactory;

/** When a peak was last reset, in milliseconds since 1970. At first that is when the JVM started. */
final class PeakReset {
    private final long last = ManagementFactory.getRuntimeMXBean().getStartTime();

    long last() {
        return last;
    }
}
