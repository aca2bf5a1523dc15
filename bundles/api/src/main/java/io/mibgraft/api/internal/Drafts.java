package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The rows of one table that are not active. One that is left alone for too long is forgotten (RFC 2579). */
public final class Drafts {
    static final int LIMIT = 1000;

    private final Map<Oid, Draft> drafts = new ConcurrentHashMap<>();
    private final long expiryNanos;

    public Drafts(Duration expiry) {
        expiryNanos = TimeUnit.NANOSECONDS.convert(expiry);
    }

    /** Returns the drafts that have not expired. */
    Map<Oid, Draft> current() {
        long now = System.nanoTime();
        drafts.values().removeIf(draft -> now - draft.changedAt() > expiryNanos);
        return Collections.unmodifiableMap(drafts);
    }

    void set(Oid index, @Nullable Draft draft) {
        drafts.compute(index, (same, old) -> draft);
    }
}
