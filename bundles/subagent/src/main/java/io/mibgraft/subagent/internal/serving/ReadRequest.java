package io.mibgraft.subagent.internal.serving;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import io.mibgraft.subagent.internal.session.OpenSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One Get, GetNext or GetBulk (RFC 2741 §7.2.3). It runs to its end on the strand while the providers' snapshots have
 * the values, and pauses where a worker must read.
 */
final class ReadRequest implements ServedProvider.Reader {

    private static final int MAX_DATAGRAM = 65_507;
    private static final int EMPTY_RESPONSE = Header.LENGTH + 8;

    private static final int HEAP_OF_A_RANGE = 96;
    private static final int HEAP_OF_A_SMALL_REQUEST = 16 << 10;

    private final Routes routes;
    private final OctetString context;
    private final boolean exact;
    private final SearchRange[] ranges;
    private final int nonRepeaters;
    private final long wanted;
    private final boolean mayTrim;
    private final int weight;
    private final Consumer<Body.Response> reply;
    private final List<VarBind> found = new ArrayList<>();
    private int bytes = EMPTY_RESPONSE;
    private int exhausted;
    private boolean done;

    /** What is left to search for the varbind in hand, once it has passed over a provider. */
    private @Nullable SearchRange rest;

    private @Nullable ServedProvider awaited;

    /** The names that the provider of the last value answers for. */
    private SearchRange owned = SearchRange.after(Oid.NULL);

    /** The longest timeout of the providers that it has waited for. */
    private Duration timeout = Duration.ZERO;

    /** Takes a Get, a GetNext or a GetBulk. */
    ReadRequest(Routes routes, Body request, Consumer<Body.Response> reply) {
        this.routes = routes;
        this.context = request.context();
        this.reply = reply;
        this.exact = request instanceof Body.Get;
        this.mayTrim = request instanceof Body.GetBulk;
        if (request instanceof Body.GetBulk bulk) {
            ranges = bulk.ranges().toArray(SearchRange[]::new);
            nonRepeaters = Math.min(bulk.nonRepeaters(), ranges.length);
            wanted = nonRepeaters + (long) bulk.maxRepetitions() * (ranges.length - nonRepeaters);
        } else {
            ranges = request instanceof Body.Get get
                    ? get.names().stream().map(SearchRange::after).toArray(SearchRange[]::new)
                    : ((Body.GetNext) request).ranges().toArray(SearchRange[]::new);
            nonRepeaters = ranges.length;
            wanted = ranges.length;
        }
        long heap = 0;
        for (SearchRange range : ranges) {
            heap += HEAP_OF_A_RANGE + 4L * (range.start().size() + range.end().size());
        }
        weight = 1 + (int) (heap / HEAP_OF_A_SMALL_REQUEST);
    }

    @Override
    public int weight() {
        return weight;
    }

    @Override
    public int repetitionsLeft() {
        return found.size() < nonRepeaters ? 1 : (int) ((wanted - found.size()) / (ranges.length - nonRepeaters));
    }

    @Override
    public boolean isDone() {
        return done;
    }

    @Override
    public void resume() {
        while (!done) {
            if (found.size() == wanted) {
                finish(Body.Response.of(found));
                return;
            }
            int column = column();
            VarBind varBind = exact ? get(ranges[column].start()) : next(ranges[column]);
            if (varBind == null) {
                Duration own = requireNonNull(awaited).worker().timeout();
                timeout = own.compareTo(timeout) > 0 ? own : timeout;
                return;
            }
            add(column, varBind);
            if (!done && nonRepeaters == column && column == ranges.length - 1) {
                addFollowing(column, varBind);
            }
        }
    }

    /** A bulk walk of one column takes a run of values at once, without looking for the owner of each. */
    private void addFollowing(int column, VarBind last) {
        for (VarBind varBind : requireNonNull(awaited).following(last, (int) (wanted - found.size()))) {
            int size = Codec.sizeOf(varBind);
            if (bytes + size > MAX_DATAGRAM
                    || !owned.endsAfter(varBind.name())
                    || varBind.value().type().isException()) {
                break;
            }
            bytes += size;
            found.add(varBind);
        }
        ranges[column] = new SearchRange(found.get(found.size() - 1).name(), false, ranges[column].end());
    }

    /** Returns which of the request's ranges the next varbind answers. */
    private int column() {
        int count = found.size();
        return count < nonRepeaters ? count : nonRepeaters + (count - nonRepeaters) % (ranges.length - nonRepeaters);
    }

    private void add(int column, VarBind varBind) {
        rest = null;
        bytes += Codec.sizeOf(varBind);
        if (bytes > (mayTrim && !found.isEmpty() ? MAX_DATAGRAM : OpenSession.MAX_PDU)) {
            finish(
                    mayTrim && !found.isEmpty()
                            ? Body.Response.of(found)
                            : Body.Response.of(ErrorStatus.TOO_BIG, column + 1));
            return;
        }
        found.add(varBind);
        if (column < nonRepeaters) {
            return;
        }
        exhausted = column == nonRepeaters ? 0 : exhausted;
        if (varBind.value().type() != ValueType.END_OF_MIB_VIEW) {
            ranges[column] = new SearchRange(varBind.name(), false, ranges[column].end());
        } else if (++exhausted == ranges.length - nonRepeaters) {
            finish(Body.Response.of(found));
        }
    }

    private @Nullable VarBind get(Oid name) {
        awaited = routes.in(context).ownerOf(name);
        Value value = awaited == null ? Value.NO_SUCH_OBJECT : awaited.get(name, this);
        return value == null ? null : new VarBind(name, value);
    }

    private @Nullable VarBind next(SearchRange range) {
        Registry<ServedProvider> registry = routes.in(context);
        Registry.Span<ServedProvider> span = registry.firstSpan(rest == null ? range : rest);
        while (span != null) {
            awaited = span.owner();
            VarBind first = first(span.owner(), span.range());
            if (first == null) {
                return null;
            }
            if (!first.value().type().isException() && span.range().endsAfter(first.name())) {
                owned = span.range();
                return first;
            }
            if (span.range().end().isNull()) {
                break;
            }
            rest = new SearchRange(span.range().end(), true, range.end());
            span = registry.firstSpan(rest);
        }
        return new VarBind(range.start(), Value.END_OF_MIB_VIEW);
    }

    private @Nullable VarBind first(ServedProvider provider, SearchRange range) {
        if (range.include()) {
            Value value = provider.get(range.start(), this);
            if (value == null) {
                return null;
            }
            if (!value.type().isException()) {
                return new VarBind(range.start(), value);
            }
        }
        return provider.next(range.start(), this);
    }

    @Override
    public void fail(ServedProvider provider, ModuleTree.Position position, Throwable cause) {
        provider.failures().failed(position, cause);
        if (!done && provider.equals(awaited)) {
            // A GetBulk may end after any whole repetition (RFC 3416 §4.2.3). The failure is left to the next request.
            boolean hasRepetition = mayTrim && found.size() >= ranges.length;
            finish(hasRepetition ? Body.Response.of(found) : Body.Response.of(ErrorStatus.GEN_ERR, column() + 1));
        }
    }

    /** Resumes at once if the provider that it waits for no longer serves the name. */
    void reroute() {
        if (!done && !Objects.equals(awaited, owner(ranges[column()]))) {
            resume();
        }
    }

    private @Nullable ServedProvider owner(SearchRange range) {
        if (exact) {
            return routes.in(context).ownerOf(range.start());
        }
        Registry.Span<ServedProvider> span = routes.in(context).firstSpan(rest == null ? range : rest);
        return span == null ? null : span.owner();
    }

    Duration timeout() {
        return timeout;
    }

    /** Gives up on the provider that is being waited for. */
    void expire() {
        if (!done) {
            ServedProvider slow = requireNonNull(awaited);
            fail(
                    slow,
                    slow.waitingFor(ranges[column()].start()),
                    new TimeoutException("no answer within " + timeout.toMillis() + " ms"));
        }
    }

    private void finish(Body.Response response) {
        done = true;
        reply.accept(response);
    }
}
