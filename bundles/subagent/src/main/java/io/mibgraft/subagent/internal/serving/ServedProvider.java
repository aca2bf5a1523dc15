package io.mibgraft.subagent.internal.serving;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.api.serving.ScriptProvider;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A provider as the strand sees it. A lookup is answered at once from a fresh {@link Snapshot}, or returns null, and then
 * resumes its reader once a worker has read more.
 */
public final class ServedProvider {
    /** A request that waits for a provider. */
    interface Reader {
        boolean isDone();

        /** Returns how many small requests take as much memory as this one. */
        int weight();

        /** Returns how many consecutive values it still asks for, from the name in hand. */
        int repetitionsLeft();

        /** Try the lookup again. */
        void resume();

        void fail(ServedProvider provider, ModuleTree.Position position, Throwable cause);
    }

    /** If a call takes longer than this, what it has read so far is handed over without waiting for the rest. */
    private static final Duration HAND_OVER = Duration.ofMillis(20);

    private static final int SLOW_REMEMBERED = 1000;

    private final String label;
    private final Mib mib;
    private final Worker worker;
    private final Strand strand;
    private final long maxAgeNanos;
    private final FailureLog failures;
    private @Nullable Snapshot current;
    private Strand.Timer expiry = Strand.Timer.NONE;
    private int drops;
    private final Deque<MissingValue> wants = new ArrayDeque<>();
    private boolean due;

    /** The instances after which reading ahead has been slow, and is not tried again. */
    private final Set<Oid> beforeSlow = ConcurrentHashMap.newKeySet();

    private @Nullable ReadCall running;
    private Strand.Timer handOver = Strand.Timer.NONE;
    private final AtomicInteger transactions = new AtomicInteger();

    /** What a worker has just read. The reader that asked for it gets it, even if the maximum age has passed. */
    private @Nullable Snapshot delivered;

    public ServedProvider(String label, Mib mib, Worker worker, Strand strand) {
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

    /** Returns the seconds that the master is to wait for its regions, or 0 for the session's timeout. */
    public int regionTimeout() {
        return worker.runsScripts() ? (int) ScriptProvider.TIMEOUT.toSeconds() + 2 : 0;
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
            fetch(name, null, reader);
        }
        return value;
    }

    /** Returns the instance after a name, or endOfMibView. */
    @Nullable
    VarBind next(Oid name, Reader reader) {
        Snapshot fresh = fresh();
        VarBind next = fresh == null ? null : fresh.next(name);
        if (next == null) {
            int size = worker.runsScripts()
                    ? 1
                    : Math.max(
                            Math.min(reader.repetitionsLeft(), Batch.MAX_SIZE),
                            fresh == null ? 1 : fresh.batchSizeAfter(name));
            fetch(name, new BatchReader(name, size, beforeSlow), reader);
        }
        return next;
    }

    /** Returns what is known to follow the instance that {@link #next} has just given. It never calls the provider. */
    List<VarBind> following(VarBind given, int most) {
        Snapshot fresh = fresh();
        return fresh == null ? List.of() : fresh.following(given, most);
    }

    private @Nullable Snapshot fresh() {
        if (delivered != null) {
            return delivered;
        }
        return current != null && System.nanoTime() - current.takenAt < maxAgeNanos ? current : null;
    }

    /** Returns whose code a request for a name is waiting for, which may be another object's. */
    ModuleTree.Position waitingFor(Oid name) {
        return Optional.ofNullable(running).flatMap(ReadCall::position).orElse(unnamed(name));
    }

    static ModuleTree.Position unnamed(Oid name) {
        return new ModuleTree.Position(name, "the name in the request");
    }

    private void fetch(Oid name, @Nullable BatchReader batch, Reader reader) {
        wants.removeIf(earlier -> earlier.reader().equals(reader));
        if (worker.isStuck() || !hasRoomFor(reader)) {
            reader.fail(
                    this,
                    worker.isStuck() ? waitingFor(name) : unnamed(name),
                    new TimeoutException(
                            worker.isStuck()
                                    ? "an earlier call has not returned"
                                    : "too many requests wait for it; see maxRequests"));
            return;
        }
        Snapshot begun =
                batch != null && running != null && running.continuesFrom(name) ? running.snapshot() : delivered;
        wants.add(new MissingValue(name, batch, reader, begun));
        if (!due) {
            callWorker();
        }
    }

    private boolean hasRoomFor(Reader reader) {
        long ahead = 0;
        for (MissingValue want : wants) {
            ahead += want.reader().weight();
        }
        return ahead == 0 || worker.hasRoomAfter(ahead + reader.weight() - 1);
    }

    /** Reads all missing values in one worker call, so that many pollers share the cost of the thread switch. */
    private void callWorker() {
        due = true;
        worker.inTurn(() -> {
            wants.removeIf(want -> want.reader().isDone());
            if (wants.isEmpty()) {
                due = false;
                return;
            }
            Snapshot cached = fresh();
            Function<MissingValue, Optional<Snapshot>> sourceOf =
                    want -> Optional.ofNullable(begunBy(want)).or(() -> Optional.ofNullable(cached));
            Optional<Snapshot> source = sourceOf.apply(wants.element());
            List<MissingValue> batch = new ArrayList<>();
            while (!wants.isEmpty() && sourceOf.apply(wants.element()).equals(source)) {
                batch.add(wants.remove());
            }
            start(new ReadCall(batch, source.orElse(null)));
        });
    }

    private void start(ReadCall call) {
        int dropsBefore = drops;
        running = call;
        if (call.readsSeveral()) {
            handOverAfter(HAND_OVER, call);
        }
        worker.run(
                () -> call.run((ModuleTree) mib.tree(), dropsBefore, maxAgeNanos),
                successor -> {
                    successor.filter(any -> drops == dropsBefore).ifPresent(this::keep);
                    end(call);
                },
                failure -> {
                    call.passedOver().forEach(want -> want.reader().fail(this, unnamed(want.name()), failure));
                    end(call);
                });
    }

    private void end(ReadCall call) {
        running = null;
        handOver.cancel();
        deliver(call);
        callAgain(call.passedOver());
    }

    /** Keeps a slow getter from holding up the requests whose values were read before it. */
    private void handOverAfter(Duration delay, ReadCall call) {
        handOver = strand.schedule(delay, () -> {
            handOverAfter(delay.multipliedBy(2), call);
            deliver(call);
            Snapshot snapshot = call.snapshot();
            if (snapshot != null) {
                call.unfinished().ifPresent(part -> {
                    if (beforeSlow.size() >= SLOW_REMEMBERED) {
                        beforeSlow.clear();
                    }
                    beforeSlow.add(part.batch().names().get(part.batch().names().size() - 1));
                    deliver(part, snapshot);
                });
            }
        });
    }

    private void deliver(ReadCall call) {
        for (ReadCall.ValuesRead result = call.poll(); result != null; result = call.poll()) {
            deliver(result, requireNonNull(call.snapshot()));
        }
    }

    private void deliver(ReadCall.ValuesRead result, Snapshot snapshot) {
        Reader reader = result.want().reader();
        List<Oid> read = List.of();
        if (result instanceof ReadCall.Failed failed) {
            reader.fail(this, failed.position(), failed.cause());
        } else if (result instanceof ReadCall.Single single) {
            snapshot.add(single.instance());
            read = List.of(single.instance().name());
        } else if (result instanceof ReadCall.Several several) {
            snapshot.add(several.batch());
            read = several.batch().names();
        }
        if (!reader.isDone()) {
            failures.succeeded(
                    result.want().batch() == null ? null : result.want().name(), read);
            offering(snapshot, reader::resume);
        }
    }

    /** Returns the snapshot that a reader goes on with, unless a SET has come between. */
    private @Nullable Snapshot begunBy(MissingValue want) {
        return want.begun() != null && want.begun().drops == drops ? want.begun() : null;
    }

    /** Lets the waiting readers check the cache again, in order of arrival, and then reads what is still missing. */
    private void callAgain(List<MissingValue> passedOver) {
        List<MissingValue> waiting = new ArrayList<>(passedOver);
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

    private void keep(Snapshot snapshot) {
        expiry.cancel();
        if (maxAgeNanos > 0) {
            current = snapshot;
            expiry = strand.schedule(mib.maxAge(), () -> current = null);
        }
    }

    /** Forgets all that has been read, and what is being read now. */
    public void dropCache() {
        drops++;
        current = null;
        expiry.cancel();
    }

    @Override
    public String toString() {
        return label;
    }
}
