package io.mibgraft.host.internal.linux;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a reading for a quarter of a second, so that the scalars of one request come from one reading. */
public final class Recent<T> implements Supplier<T> {
    private static final long NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Supplier<T> source;
    private @Nullable T value;
    private long readAt;

    public Recent(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public synchronized T get() {
        if (value == null || System.nanoTime() - readAt > NANOS) {
            value = source.get();
            readAt = System.nanoTime();
        }
        return value;
    }
}
