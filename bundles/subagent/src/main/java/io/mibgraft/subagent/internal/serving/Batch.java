package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.Subtree;
import io.mibgraft.codec.Codec;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive instances that a worker has read. Immutable.
 *
 * @param after the name that the first instance follows
 * @param last whether the provider has nothing after them
 */
record Batch(Oid after, List<Oid> names, List<VarBind> varBinds, boolean last, int bytes) {
    static final int MAX_SIZE = 2048;

    private static final int MAX_BYTES = 256 << 10;
    private static final long READ_AHEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /**
     * Reads the instance that was asked for, and up to {@code size} in all. Reading ahead stops early if it is slow, and at a
     * getter that throws: that failure belongs to the request that gets there.
     */
    static Batch read(Subtree tree, Oid after, int size) {
        List<VarBind> found = new ArrayList<>();
        long start = System.nanoTime();
        int bytes = 0;
        Optional<VarBind> next = tree.next(after);
        while (next.isPresent()) {
            found.add(next.get());
            bytes += Codec.sizeOf(next.get());
            if (found.size() >= size || bytes >= MAX_BYTES || System.nanoTime() - start > READ_AHEAD_NANOS) {
                break;
            }
            try {
                next = tree.next(next.get().name());
            } catch (RuntimeException | LinkageError | AssertionError notAskedFor) {
                break;
            }
        }
        return new Batch(after, found.stream().map(VarBind::name).toList(), found, next.isEmpty(), bytes);
    }

    /** Returns where the instance after a name is, which may be just past the end. */
    int positionAfter(Oid name) {
        int position = Collections.binarySearch(names, name);
        return position < 0 ? -position - 1 : position + 1;
    }

    @Nullable
    Value get(Oid name) {
        int position = Collections.binarySearch(names, name);
        return position < 0 ? null : varBinds.get(position).value();
    }

    boolean endsAt(Oid name) {
        return !names.isEmpty() && names.get(names.size() - 1).equals(name);
    }
}
