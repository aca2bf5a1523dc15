package io.mibgraft.jmx.internal.mbeans;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The attributes of one MBean, for several scalars. Those that are asked for in quick succession share one call. */
public final class SharedValues {
    /** Values are shared for this part of the maximum age. The module's own maximum age is that much shorter. */
    private static final int PART = 10;

    private final MBeans mbeans;
    private final ObjectName mbean;
    private final long nanos;
    private final Set<String> wanted = new HashSet<>();
    private MBeans.@Nullable AttributeValues values;
    private long readAt;

    public SharedValues(MBeans mbeans, ObjectName mbean, Duration maxAge) {
        this.mbeans = mbeans;
        this.mbean = mbean;
        this.nanos = maxAge.toNanos() / PART;
    }

    /** Returns the maximum age that is left for the module. */
    public static Duration restOf(Duration maxAge, MBeans mbeans) {
        return mbeans.isRemote() ? maxAge.minus(maxAge.dividedBy(PART)) : maxAge;
    }

    /** Has an attribute read with the others from now on. */
    public synchronized void want(String attribute) {
        if (wanted.add(attribute)) {
            forget();
        }
    }

    public synchronized void forget() {
        values = null;
    }

    public synchronized MBeans.AttributeValues current() {
        if (values == null || System.nanoTime() - readAt >= nanos) {
            values = mbeans.valuesOf(mbean, Set.copyOf(wanted));
            readAt = System.nanoTime();
        }
        return values;
    }
}
