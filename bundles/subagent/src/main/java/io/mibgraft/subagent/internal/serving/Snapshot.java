package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.codec.Codec;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One reading of a provider: its tree as of that moment, for workers, and what they have read from it, for the strand. */
final class Snapshot {
    /** A larger cache would outlive the young generation during a long walk, and cost full collections. */
    private static final int MAX_BYTES = 512 << 10;

    private static final int BYTES_PER_ENTRY = 64;
    private static final int GROWTH = 4;

    final ModuleTree tree;
    final long takenAt = System.nanoTime();

    /** How often the provider's cache had been dropped before this reading. */
    final int drops;

    private final NavigableMap<Oid, Batch> batches = new TreeMap<>();
    private final Map<Oid, Value> singles = new HashMap<>();
    private int bytes;

    /** Where the last lookup ended. A walk goes on from there, with no search. */
    private @Nullable Batch walked;

    private int position;

    Snapshot(ModuleTree tree, int drops) {
        this.drops = drops;
        this.tree = tree;
    }

    @Nullable
    Value get(Oid name) {
        Value single = singles.get(name);
        if (single != null) {
            return single;
        }
        Map.Entry<Oid, Batch> before = batches.lowerEntry(name);
        return before == null ? null : before.getValue().get(name);
    }

    /** Returns the instance that follows a name, endOfMibView if none does, or null if that has not been read. */
    @Nullable
    VarBind next(Oid name) {
        if (walked != null
                && position + 1 < walked.names().size()
                && walked.names().get(position).equals(name)) {
            return walked.varBinds().get(++position);
        }
        Map.Entry<Oid, Batch> before = batches.floorEntry(name);
        if (before == null) {
            return null;
        }
        walked = before.getValue();
        position = walked.positionAfter(name);
        if (position < walked.varBinds().size()) {
            return walked.varBinds().get(position);
        }
        return walked.last() ? new VarBind(name, Value.END_OF_MIB_VIEW) : null;
    }

    /** Returns up to {@code most} instances that were read together with the one that {@link #next} has just given. */
    List<VarBind> following(VarBind given, int most) {
        if (walked == null
                || position >= walked.varBinds().size()
                || !walked.varBinds().get(position).equals(given)) {
            return List.of();
        }
        int first = position + 1;
        position = Math.min(walked.varBinds().size() - 1, position + most);
        return walked.varBinds().subList(first, position + 1);
    }

    /** A lone GetNext reads one value. Each time that a walk comes to the end of a batch, the next is larger. */
    int batchSizeAfter(Oid name) {
        Map.Entry<Oid, Batch> before = batches.floorEntry(name);
        boolean walking = before != null && before.getValue().endsAt(name);
        return walking ? Math.min(Batch.MAX_SIZE, before.getValue().names().size() * GROWTH) : 1;
    }

    void add(VarBind single) {
        makeRoom(Codec.sizeOf(single));
        singles.put(single.name(), single.value());
    }

    void add(Batch batch) {
        makeRoom(batch.bytes());
        batches.put(batch.after(), batch);
    }

    private void makeRoom(int needed) {
        if (bytes > MAX_BYTES) {
            batches.clear();
            singles.clear();
            bytes = 0;
        }
        bytes += needed + BYTES_PER_ENTRY;
    }
}
