package io.mibgraft.jmx.internal.remote;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.ObjectName;

/** The MBeans that have missed a deadline while their JVM was well. They are left alone for a time, so that they cost no others. */
final class SlowMBeans {
    private static final Duration FIRST = Duration.ofSeconds(10);
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final int MAX_KEPT = 1000;

    private record Rest(long since, Duration length) {}

    private final Map<ObjectName, Rest> resting = new ConcurrentHashMap<>();

    /** Returns how long it is left alone, which is twice as long as the last time. */
    Duration add(ObjectName mbean) {
        if (resting.size() >= MAX_KEPT) {
            resting.clear();
        }
        return resting.merge(
                        mbean,
                        new Rest(System.nanoTime(), FIRST),
                        (last, fresh) -> new Rest(
                                fresh.since(),
                                Collections.min(List.of(last.length().multipliedBy(2), LONGEST))))
                .length();
    }

    boolean contains(ObjectName mbean) {
        Rest rest = resting.get(mbean);
        return rest != null && System.nanoTime() - rest.since() < rest.length().toNanos();
    }

    void answered(ObjectName mbean) {
        resting.remove(mbean);
    }
}
