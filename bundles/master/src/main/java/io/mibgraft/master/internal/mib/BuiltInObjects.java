package io.mibgraft.master.internal.mib;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Change;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.Subtree;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.master.internal.agentx.Regions;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves one of the master's own modules, on the strand, as if a subagent had it. */
public final class BuiltInObjects implements Responder {
    static final int PRIORITY = 127;

    private static final Logger LOG = LoggerFactory.getLogger(BuiltInObjects.class);

    private final Mib mib;
    private final Supplier<?> version;
    private final Supplier<CompletionStage<?>> save;
    private Subtree snapshot;
    private @Nullable Object snapshotVersion;
    private @Nullable Change change;

    /** The module's tables are listed anew whenever {@code version} gives something else. */
    public BuiltInObjects(Mib mib, Supplier<?> version) {
        this(mib, version, () -> CompletableFuture.completedFuture(null));
    }

    /** A write is confirmed once {@code save} has completed, which it must do on the strand. */
    public BuiltInObjects(Mib mib, Supplier<?> version, Supplier<CompletionStage<?>> save) {
        this.save = save;
        this.mib = mib;
        this.version = version;
        this.snapshot = mib.tree();
    }

    /** Registers each scalar and table by itself, as snmpd does, so that subagents can add to a group or stand in for one. */
    public void register(Regions regions, Oid... rawTables) {
        Stream.concat(
                        mib.objects().stream()
                                .filter(object ->
                                        object.kind() == MibObject.Kind.SCALAR || object.kind() == MibObject.Kind.TABLE)
                                .map(MibObject::oid),
                        Stream.of(rawTables))
                .forEach(oid -> register(regions, this, OctetString.EMPTY, oid));
    }

    static void register(Regions regions, Responder owner, OctetString context, Oid oid) {
        regions.add(owner, new Body.Register(context, 0, PRIORITY, Region.subtree(oid)), Long.MAX_VALUE);
    }

    @Override
    public CompletionStage<Body.Response> ask(int transactionId, Body request, Duration timeout) {
        try {
            Body.Response response = Body.Response.of(serve(request));
            return request instanceof Body.CommitSet || request instanceof Body.UndoSet
                    ? save.get().thenApply(saved -> response)
                    : CompletableFuture.completedFuture(response);
        } catch (SnmpException refusal) {
            List<Oid> names = request instanceof Body.TestSet test
                    ? test.varBinds().stream().map(VarBind::name).toList()
                    : List.of();
            return CompletableFuture.completedFuture(Body.Response.of(
                    refusal.status(), 1 + refusal.name().map(names::indexOf).orElse(0)));
        } catch (RuntimeException e) {
            LOG.error("{} failed", mib, e);
            return CompletableFuture.completedFuture(Body.Response.of(ErrorStatus.GEN_ERR, 1));
        }
    }

    private List<VarBind> serve(Body request) {
        if (request instanceof Body.Get get) {
            return get.names().stream()
                    .map(name -> new VarBind(name, current().get(name)))
                    .toList();
        } else if (request instanceof Body.GetNext next) {
            return next.ranges().stream().map(this::first).toList();
        } else if (request instanceof Body.TestSet test) {
            change = mib.tree().set(test.varBinds());
        } else if (request instanceof Body.CommitSet) {
            requireNonNull(change).commit();
        } else if (request instanceof Body.UndoSet) {
            requireNonNull(change).undo();
        } else {
            change = null;
        }
        return List.of();
    }

    /** No region here starts at an instance, and a start that may be one is asked for with a Get. */
    private VarBind first(SearchRange range) {
        return current().next(range.start()).orElse(new VarBind(range.start(), Value.END_OF_MIB_VIEW));
    }

    private Subtree current() {
        Object now = version.get();
        if (!now.equals(snapshotVersion)) {
            snapshot = mib.tree().snapshot();
            snapshotVersion = now;
        }
        return snapshot;
    }
}
