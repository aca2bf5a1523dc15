package io.mibgraft.subagent.internal.serving;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call on a worker, which reads for several requests. The strand can take each result before the call has ended. */
final class ReadCall {
    /** What has been read for a want. */
    sealed interface ValuesRead {
        MissingValue want();
    }

    record Single(MissingValue want, VarBind instance) implements ValuesRead {}

    record Several(MissingValue want, Batch batch) implements ValuesRead {}

    record Failed(MissingValue want, ModuleTree.Position position, Throwable cause) implements ValuesRead {}

    /** The call ends after this long, and the other wants wait for the next one. */
    private static final long CALL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final List<MissingValue> wants;
    private final Queue<ValuesRead> results = new ConcurrentLinkedQueue<>();
    private volatile @Nullable ModuleTree tree;
    private volatile @Nullable Snapshot snapshot;
    private volatile int begun;

    /** The last name that the strand has taken of an unfinished batch. */
    private @Nullable Oid takenUpTo;

    /** Reads from a snapshot, or without one takes a new one. */
    ReadCall(List<MissingValue> wants, @Nullable Snapshot snapshot) {
        this.wants = wants;
        this.snapshot = snapshot;
    }

    /**
     * Runs on the worker, and returns a new snapshot to use from now on, if there is one. A snapshot's age starts after the
     * first read, so that a table that is slow to list is not stale when it arrives.
     */
    Optional<Snapshot> run(ModuleTree live, int drops, long maxAgeNanos) {
        long start = System.nanoTime();
        Snapshot given = snapshot;
        ModuleTree source = given != null ? given.tree : live.snapshot();
        tree = source;
        for (int i = 0; i < wants.size() && (i == 0 || System.nanoTime() - start < CALL_NANOS); i++) {
            begun = i + 1;
            ValuesRead result = read(source, wants.get(i));
            if (i == 0 && given == null) {
                snapshot = new Snapshot(source, drops);
            }
            results.add(result);
        }
        if (System.nanoTime() - (given == null ? requireNonNull(snapshot).takenAt : start) > maxAgeNanos / 2
                && maxAgeNanos > 0) {
            return Optional.of(new Snapshot(source.snapshot(), drops));
        }
        return given == null ? Optional.ofNullable(snapshot) : Optional.empty();
    }

    private static ValuesRead read(ModuleTree tree, MissingValue want) {
        try {
            return want.batch() == null
                    ? new Single(want, new VarBind(want.name(), tree.get(want.name())))
                    : new Several(want, want.batch().read(tree));
        } catch (Throwable failure) {
            return new Failed(want, tree.position().orElse(ServedProvider.unnamed(want.name())), failure);
        }
    }

    /** Tells whether some results may be ready while the call still waits for others. */
    boolean readsSeveral() {
        BatchReader first = wants.get(0).batch();
        return wants.size() > 1 || (first != null && first.readsAhead());
    }

    /** Returns the snapshot that the results belong to. It is there once a result is. */
    @Nullable
    Snapshot snapshot() {
        return snapshot;
    }

    @Nullable
    ValuesRead poll() {
        return results.poll();
    }

    /** Returns the part that is there of the batch that is being read. */
    Optional<Several> unfinished() {
        MissingValue want = wants.get(Math.max(0, begun - 1));
        Optional<Batch> part = Optional.ofNullable(want.batch())
                .flatMap(BatchReader::soFar)
                .filter(batch -> takenUpTo == null || !batch.endsAt(takenUpTo));
        part.ifPresent(batch -> takenUpTo = batch.names().get(batch.names().size() - 1));
        return part.map(batch -> new Several(want, batch));
    }

    /** Tells whether the call is reading ahead from this name, so that a walk which has come there can use its result. */
    boolean continuesFrom(Oid name) {
        return name.equals(takenUpTo);
    }

    List<MissingValue> passedOver() {
        return wants.subList(begun, wants.size());
    }

    Optional<ModuleTree.Position> position() {
        return Optional.ofNullable(tree).flatMap(ModuleTree::position);
    }
}
