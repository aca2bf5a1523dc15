package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.codec.Codec;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Reads a {@link Batch} on a worker. If a getter is slow, the strand can take what has been read before it. */
final class BatchReader {
    private static final int MAX_BYTES = 256 << 10;
    private static final long READ_AHEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Oid after;
    private final int size;
    private final Set<Oid> stops;
    private final List<VarBind> found = new ArrayList<>();
    private int bytes;

    BatchReader(Oid after, int size, Set<Oid> stops) {
        this.stops = stops;
        this.after = after;
        this.size = size;
    }

    /**
     * Reads the instance that was asked for, and more of the same object, up to {@code size} in all. Reading ahead stops
     * early if it is slow, and at a getter that throws: that failure belongs to the request that gets there.
     */
    Batch read(ModuleTree tree) {
        long start = System.nanoTime();
        Optional<VarBind> next = tree.next(after);
        boolean last = next.isEmpty();
        Predicate<VarBind> wantsMore = instance -> add(instance) && System.nanoTime() - start < READ_AHEAD_NANOS;
        if (next.isPresent() && wantsMore.test(next.get())) {
            try {
                tree.readAhead(next.get().name(), wantsMore);
            } catch (Throwable notAskedFor) {
                // The request that gets there reads it again.
            }
        }
        return Batch.of(after, found, last, bytes);
    }

    boolean readsAhead() {
        return size > 1;
    }

    /** Adds an instance, and tells whether to read another. */
    private synchronized boolean add(VarBind instance) {
        found.add(instance);
        bytes += Codec.sizeOf(instance);
        return (stops.isEmpty() || !stops.contains(instance.name())) && found.size() < size && bytes < MAX_BYTES;
    }

    synchronized Optional<Batch> soFar() {
        return found.isEmpty() ? Optional.empty() : Optional.of(Batch.of(after, List.copyOf(found), false, bytes));
    }
}
