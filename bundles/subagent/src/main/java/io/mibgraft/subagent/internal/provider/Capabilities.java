package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.serving.ServedProvider;
import io.mibgraft.subagent.internal.session.Claim;
import io.mibgraft.subagent.internal.session.Claims;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The session's rows in sysORTable. Each belongs to one provider. */
public final class Capabilities {
    private static final Logger LOG = LoggerFactory.getLogger(Capabilities.class);

    private record CapabilityKey(OctetString context, Oid id) {}

    private final Claims claims;
    private final Map<CapabilityKey, Entry> entries = new LinkedHashMap<>();

    Capabilities(Claims claims) {
        this.claims = claims;
    }

    CompletionStage<Void> add(ServedProvider provider, Placement placement, Oid id, String description) {
        Entry entry = new Entry(
                provider,
                new CapabilityKey(placement.context(), id),
                (OctetString) Syntax.DISPLAY_STRING.encode(description),
                new CompletableFuture<>());
        Entry earlier = entries.putIfAbsent(entry.key, entry);
        if (earlier != null) {
            return CompletableFuture.failedFuture(
                    new AgentxException(Reason.DUPLICATE_CAPABILITIES, earlier + " are in sysORTable already"));
        }
        claims.want(entry);
        return entry.added;
    }

    CompletionStage<Void> remove(ServedProvider provider, Placement placement, Oid id) {
        Entry entry = entries.get(new CapabilityKey(placement.context(), id));
        if (entry == null || !entry.provider.equals(provider)) {
            throw new AgentxException(Reason.UNKNOWN_CAPABILITIES, provider + " has not added the capabilities " + id);
        }
        withdraw(entry);
        return entry.gone();
    }

    void removeAll(ServedProvider provider) {
        entries.values().stream()
                .filter(entry -> entry.provider.equals(provider))
                .toList()
                .forEach(this::withdraw);
    }

    private void withdraw(Entry entry) {
        entries.remove(entry.key);
        claims.withdraw(entry);
        // snmpd ignores the context, and removes the session's rows with this ID in all of them. So all go, and then
        // the others come again.
        List<Entry> others = entries.values().stream()
                .filter(other -> other.key.id().equals(entry.key.id()))
                .toList();
        for (Entry other : others) {
            other.renewed = true;
            claims.withdraw(other);
        }
        for (Entry other : others) {
            Entry again = new Entry(other.provider, other.key, other.description, other.added);
            entries.put(again.key, again);
            claims.want(again);
        }
    }

    private final class Entry extends Claim {
        final ServedProvider provider;
        final CapabilityKey key;
        private final OctetString description;

        /** The outcome that the provider sees, which passes to a renewal. */
        final CompletableFuture<Void> added;

        boolean renewed;

        Entry(ServedProvider provider, CapabilityKey key, OctetString description, CompletableFuture<Void> added) {
            this.provider = provider;
            this.key = key;
            this.description = description;
            this.added = added;
            CompletionStage<Void> granted = firstGrant();
            granted.whenComplete((none, failure) -> {
                if (failure == null) {
                    added.complete(null);
                } else if (!renewed) {
                    added.completeExceptionally(failure);
                }
            });
        }

        @Override
        protected Body request() {
            return new Body.AddAgentCaps(key.context(), key.id(), description);
        }

        @Override
        protected Body release() {
            return new Body.RemoveAgentCaps(key.context(), key.id());
        }

        @Override
        protected boolean refused(AgentxException refusal) {
            if (added.isDone()) {
                LOG.warn("A row of sysORTable is lost. {}", refusal.getMessage());
            }
            entries.remove(key);
            return false;
        }

        @Override
        public String toString() {
            return "The capabilities " + key.id() + " of " + provider;
        }
    }
}
