package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Strand;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A provider as the strand sees it. A lookup is answered at once from a fresh {@link Snapshot}, or returns null, and then
 * resumes its reader once a worker has read more.
 */
public final class Provider {
    /** A request that waits for a provider. */
    interface Reader {
        /** Try the lookup again. */
        void resume();

        void fail(Provider provider, Oid name, Throwable cause);
    }

    /** What a worker has read, the snapshot that it belongs to, and a snapshot to use from now on, if there is a new one. */
    private record Fetched(
            Consumer<Snapshot> store,
            Snapshot snapshot,
            @Nullable Snapshot successor) {}

    private final String label;
    private final Mib mib;
    private final Worker worker;
    private final Strand strand;
    private final long maxAgeNanos;
    private final FailureLog failures;
    private @Nullable Snapshot current;
    private Strand.Timer expiry = Strand.Timer.NONE;
    private int drops;
    private final AtomicInteger transactions = new AtomicInteger();

    /** What a worker has just read, offered to the reader that asked for it however short the maximum age. */
    private @Nullable Snapshot delivered;

    public Provider(String label, Mib mib, Worker worker, Strand strand) {
        this.label = label;
        this.mib = mib;
        this.worker = worker;
        this.strand = strand;
        this.maxAgeNanos = TimeUnit.NANOSECONDS.convert(mib.maxAge());
        this.failures = new FailureLog(label);
    }

    Subtree tree() {
        return mib.tree();
    }

    Worker worker() {
        return worker;
    }

    /** Tells whether a SET that involves this provider is under way. Any thread may ask. */
    public boolean isInTransaction() {
        return transactions.get() > 0;
    }

    void enterTransaction() {
        transactions.incrementAndGet();
    }

    void leaveTransaction() {
        transactions.decrementAndGet();
    }

    public long errors() {
        return failures.count();
    }

    FailureLog failures() {
        return failures;
    }

    @Nullable
    Value get(Oid name, Reader reader) {
        Snapshot fresh = fresh();
        Value value = fresh == null ? null : fresh.get(name);
        if (value == null) {
            fetch(name, reader, fresh, tree -> {
                VarBind single = new VarBind(name, tree.get(name));
                return snapshot -> snapshot.add(single);
            });
        }
        return value;
    }

    /** Returns the instance after a name, or endOfMibView. */
    @Nullable
    VarBind next(Oid name, Reader reader) {
        Snapshot fresh = fresh();
        VarBind next = fresh == null ? null : fresh.next(name);
        if (next == null) {
            int size = fresh == null ? 1 : fresh.batchSizeAfter(name);
            fetch(name, reader, fresh, tree -> {
                Batch batch = Batch.read(tree, name, size);
                return snapshot -> snapshot.add(batch);
            });
        }
        return next;
    }

    private @Nullable Snapshot fresh() {
        if (delivered != null) {
            return delivered;
        }
        return current != null && System.nanoTime() - current.takenAt < maxAgeNanos ? current : null;
    }

    private void fetch(Oid name, Reader reader, @Nullable Snapshot fresh, Function<Subtree, Consumer<Snapshot>> read) {
        if (worker.isStuck()) {
            reader.fail(this, name, new TimeoutException("an earlier call has not returned"));
        } else if (worker.isBusy()) {
            worker.whenIdle(reader::resume);
        } else {
            int dropsBefore = drops;
            worker.run(
                    () -> readOnWorker(fresh, read),
                    fetched -> {
                        if (fetched.successor() != null && drops == dropsBefore) {
                            keep(fetched.successor());
                        }
                        failures.succeeded(name);
                        deliver(fetched, reader);
                    },
                    failure -> reader.fail(this, name, failure));
        }
    }

    /** A snapshot's age starts after the read, so that a table that is slow to list is not stale when it arrives. */
    private Fetched readOnWorker(@Nullable Snapshot fresh, Function<Subtree, Consumer<Snapshot>> read) {
        long start = System.nanoTime();
        Subtree tree = fresh != null ? fresh.tree : mib.tree().snapshot();
        Consumer<Snapshot> store = read.apply(tree);
        if (fresh == null) {
            Snapshot first = new Snapshot(tree);
            return new Fetched(store, first, first);
        }
        boolean slow = System.nanoTime() - start > maxAgeNanos / 2;
        return new Fetched(store, fresh, slow ? new Snapshot(tree.snapshot()) : null);
    }

    private void keep(Snapshot snapshot) {
        expiry.cancel();
        if (maxAgeNanos > 0) {
            current = snapshot;
            expiry = strand.schedule(mib.maxAge(), () -> current = null);
        }
    }

    private void deliver(Fetched fetched, Reader reader) {
        fetched.store().accept(fetched.snapshot());
        delivered = fetched.snapshot();
        try {
            reader.resume();
        } finally {
            delivered = null;
        }
    }

    /** Forgets all that has been read, and what is being read now. */
    void dropCache() {
        drops++;
        current = null;
        expiry.cancel();
    }

    @Override
    public String toString() {
        return label;
    }
}
