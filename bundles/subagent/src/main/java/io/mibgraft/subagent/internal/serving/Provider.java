package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Strand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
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
        boolean isDone();

        /** Returns how many small requests take as much memory as this one. */
        int weight();

        /** Try the lookup again. */
        void resume();

        void fail(Provider provider, Oid name, Throwable cause);
    }

    /**
     * Something that a reader lacks. Reading it gives what to put into the snapshot.
     *
     * @param begun the snapshot that the reader has had values from, so that one request sees one state however short the maximum age
     */
    private record Want(
            Oid name,
            Reader reader,
            Function<Subtree, Consumer<Snapshot>> read,
            @Nullable Snapshot begun) {}

    /** What a worker has read for each want, the snapshot that it belongs to, and one to use from now on, if there is a new one. */
    private record Fetched(
            List<Consumer<Snapshot>> deliveries,
            Snapshot snapshot,
            @Nullable Snapshot successor) {}

    /** What has been read is handed over after this long, and the other wants wait for the next call. */
    private static final long CALL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final String label;
    private final Mib mib;
    private final Worker worker;
    private final Strand strand;
    private final long maxAgeNanos;
    private final FailureLog failures;
    private @Nullable Snapshot current;
    private Strand.Timer expiry = Strand.Timer.NONE;
    private int drops;
    private final Deque<Want> wants = new ArrayDeque<>();
    private boolean due;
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
            fetch(name, reader, tree -> {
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
            fetch(name, reader, tree -> {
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

    private void fetch(Oid name, Reader reader, Function<Subtree, Consumer<Snapshot>> read) {
        if (worker.isStuck() || !hasRoomFor(reader)) {
            reader.fail(
                    this,
                    name,
                    new TimeoutException(
                            worker.isStuck()
                                    ? "an earlier call has not returned"
                                    : "too many requests wait for it; see maxRequests"));
            return;
        }
        wants.add(new Want(name, reader, read, delivered));
        if (!due) {
            callWorker();
        }
    }

    private boolean hasRoomFor(Reader reader) {
        long ahead = 0;
        for (Want want : wants) {
            ahead += want.reader().weight();
        }
        return ahead == 0 || worker.hasRoomAfter(ahead + reader.weight() - 1);
    }

    /** Has all that is wanted by then read in one call, so that many pollers share the cost of changing threads. */
    private void callWorker() {
        due = true;
        worker.inTurn(() -> {
            wants.removeIf(want -> want.reader().isDone());
            if (wants.isEmpty()) {
                due = false;
                return;
            }
            Snapshot cached = fresh();
            Function<Want, Optional<Snapshot>> sourceOf =
                    want -> Optional.ofNullable(begunBy(want)).or(() -> Optional.ofNullable(cached));
            Optional<Snapshot> source = sourceOf.apply(wants.element());
            List<Want> batch = new ArrayList<>();
            while (!wants.isEmpty() && sourceOf.apply(wants.element()).equals(source)) {
                batch.add(wants.remove());
            }
            int dropsBefore = drops;
            worker.run(
                    () -> readOnWorker(source.orElse(null), batch, dropsBefore),
                    fetched -> {
                        if (fetched.successor() != null && drops == dropsBefore) {
                            keep(fetched.successor());
                        }

                        offering(
                                fetched.snapshot(),
                                () -> fetched.deliveries().forEach(delivery -> delivery.accept(fetched.snapshot())));
                        callAgain(batch.subList(fetched.deliveries().size(), batch.size()));
                    },
                    failure -> {
                        batch.forEach(want -> want.reader().fail(this, want.name(), failure));
                        callAgain(List.of());
                    });
        });
    }

    /** Returns the snapshot that a reader goes on with, unless a SET has come between. */
    private @Nullable Snapshot begunBy(Want want) {
        return want.begun() != null && want.begun().drops == drops ? want.begun() : null;
    }

    /** Has those who still wait look into the cache again, in the order that they came, and reads what they lack even so. */
    private void callAgain(List<Want> passedOver) {
        List<Want> waiting = new ArrayList<>(passedOver);
        waiting.addAll(wants);
        wants.clear();
        try {
            waiting.forEach(want -> offering(begunBy(want), want.reader()::resume));
        } finally {
            callWorker();
        }
    }

    private void offering(@Nullable Snapshot snapshot, Runnable lookups) {
        delivered = snapshot;
        try {
            lookups.run();
        } finally {
            delivered = null;
        }
    }

    /** A snapshot's age starts after the read, so that a table that is slow to list is not stale when it arrives. */
    private Fetched readOnWorker(@Nullable Snapshot fresh, List<Want> batch, int drops) {
        long start = System.nanoTime();
        Subtree tree = fresh != null ? fresh.tree : mib.tree().snapshot();
        List<Consumer<Snapshot>> deliveries = new ArrayList<>();
        for (int i = 0; i < batch.size() && (i == 0 || System.nanoTime() - start < CALL_NANOS); i++) {
            deliveries.add(read(tree, batch.get(i)));
        }
        if (fresh == null) {
            Snapshot first = new Snapshot(tree, drops);
            return new Fetched(deliveries, first, first);
        }
        boolean slow = System.nanoTime() - start > maxAgeNanos / 2;
        return new Fetched(deliveries, fresh, slow ? new Snapshot(tree.snapshot(), drops) : null);
    }

    /** Runs on the worker, and returns what the strand does with the outcome. */
    private Consumer<Snapshot> read(Subtree tree, Want want) {
        try {
            Consumer<Snapshot> store = want.read().apply(tree);
            return snapshot -> {
                store.accept(snapshot);
                failures.succeeded(want.name());
                want.reader().resume();
            };
        } catch (Throwable failure) {
            return snapshot -> want.reader().fail(this, want.name(), failure);
        }
    }

    private void keep(Snapshot snapshot) {
        expiry.cancel();
        if (maxAgeNanos > 0) {
            current = snapshot;
            expiry = strand.schedule(mib.maxAge(), () -> current = null);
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
