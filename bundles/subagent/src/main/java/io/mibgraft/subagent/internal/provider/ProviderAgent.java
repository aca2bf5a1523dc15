package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.AllocatedIndex;
import io.mibgraft.api.Mib;
import io.mibgraft.api.Notification;
import io.mibgraft.api.NotificationType;
import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.VarBind;
import io.mibgraft.subagent.internal.serving.ServedProvider;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The {@link Agent} of one provider: moves each call to the strand, and its result back. */
final class ProviderAgent implements Agent {
    private final ProviderContext shared;
    private final ServedProvider provider;
    private final Placement placement;
    private final Mib mib;
    private final NotificationSender sender;
    private final Set<IndexClaim> indexes = new LinkedHashSet<>();
    private final Set<CompletableFuture<?>> pending = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    ProviderAgent(ProviderContext shared, ServedProvider provider, Placement placement, Mib mib) {
        this.shared = shared;
        this.provider = provider;
        this.placement = placement;
        this.mib = mib;
        this.sender = new NotificationSender(shared.notifications(), placement::context);
    }

    @Override
    public CompletionStage<Void> send(Notification notification) {
        return sender.send(notification);
    }

    @Override
    public <E> CompletionStage<Void> send(NotificationType<E> type, E event) {
        return send(mib.notification(type, event));
    }

    @Override
    public Duration timeStampOf(Instant event) {
        return shared.clock().timeStampOf(event);
    }

    @Override
    public long dropped() {
        return sender.dropped();
    }

    @Override
    public CompletionStage<Void> register(Region region) {
        return onStrand(() -> shared.registrations().request(provider, placement, region));
    }

    @Override
    public CompletionStage<Void> unregister(Region region) {
        return onStrand(() -> {
            CompletionStage<Void> gone = shared.registrations().remove(provider, region);
            shared.dispatcher().reroute();
            return gone;
        });
    }

    @Override
    public CompletionStage<Void> addCapabilities(Oid id, String description) {
        id.requireEncodable();
        return onStrand(() -> shared.capabilities().add(provider, placement, id, description));
    }

    @Override
    public CompletionStage<Void> removeCapabilities(Oid id) {
        return onStrand(() -> shared.capabilities().remove(provider, placement, id));
    }

    @Override
    public <T> CompletionStage<AllocatedIndex<T>> allocateIndex(Oid object, Syntax<T> syntax, T value) {
        return allocate(Choice.SPECIFIC, new VarBind(object, syntax.encode(value)), syntax);
    }

    @Override
    public <T> CompletionStage<AllocatedIndex<T>> allocateNewIndex(Oid object, Syntax<T> syntax) {
        return allocate(Choice.NEW, IndexClaim.placeholder(object, syntax), syntax);
    }

    @Override
    public <T> CompletionStage<AllocatedIndex<T>> allocateAnyIndex(Oid object, Syntax<T> syntax) {
        return allocate(Choice.ANY, IndexClaim.placeholder(object, syntax), syntax);
    }

    private <T> CompletionStage<AllocatedIndex<T>> allocate(Choice choice, VarBind wanted, Syntax<T> syntax) {
        IndexClaim claim = new IndexClaim(provider, placement.context(), choice, wanted, indexes::remove);
        return onStrand(() -> {
                    indexes.add(claim);
                    shared.claims().want(claim);
                    return claim.firstGrant();
                })
                .thenApply(granted -> {
                    try {
                        return new Allocated<>(claim, syntax.decode(claim.value()));
                    } catch (SnmpException e) {
                        release(claim);
                        throw new AgentxException(
                                Reason.INDEX_WRONG_TYPE,
                                claim + ": the master's value does not fit: " + e.getMessage());
                    }
                });
    }

    private CompletionStage<Void> release(IndexClaim claim) {
        return onStrand(() -> {
            if (!indexes.remove(claim)) {
                throw new AgentxException(Reason.INDEX_NOT_ALLOCATED, claim + " was released or lost before");
            }
            shared.claims().withdraw(claim);
            return claim.gone();
        });
    }

    private final class Allocated<T> implements AllocatedIndex<T> {
        private final IndexClaim claim;
        private final T value;

        Allocated(IndexClaim claim, T value) {
            this.claim = claim;
            this.value = value;
        }

        @Override
        public T value() {
            return value;
        }

        @Override
        public CompletionStage<Void> release() {
            return ProviderAgent.this.release(claim);
        }

        @Override
        public CompletionStage<AgentxException> lost() {
            return sender.watch(claim.lost());
        }
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Identity is what is wanted.
    private CompletionStage<Void> onStrand(Supplier<CompletionStage<Void>> request) {
        CompletableFuture<Void> started = new CompletableFuture<>();
        pending.add(started);
        CompletionStage<Void> outcome = started.thenCompose(none -> request.get());
        shared.strand().execute(() -> {
            pending.remove(started);
            if (!stopped) {
                started.complete(null);
            }
            started.completeExceptionally(gone());
        });
        if (stopped) {
            failPending();
        }
        return sender.relay(outcome);
    }

    boolean isBusy() {
        return sender.isBusy();
    }

    /** Gives back all that the provider holds. */
    void stop() {
        stopped = true;
        shared.registrations().removeAll(provider);
        shared.capabilities().removeAll(provider);
        indexes.forEach(shared.claims()::withdraw);
        indexes.clear();
        failPending();
    }

    /** The strand may have closed with calls still on their way to it. */
    private void failPending() {
        pending.forEach(call -> call.completeExceptionally(gone()));
        pending.clear();
    }

    private AgentxException gone() {
        return new AgentxException(Reason.DISCONNECTED, provider + " is no longer served");
    }
}
