package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every registered region, by context and by owner. */
public final class Regions {
    private record Key(OctetString context, int priority, Oid subtree, int rangeSubid, long upperBound) {
        static Key of(OctetString context, int priority, Region region) {
            return new Key(context, priority, region.first(), region.rangeSubid(), region.upperBound());
        }
    }

    private final Map<OctetString, Registry<Registration>> contexts = new HashMap<>();
    private final Map<Responder, Map<Key, Registration>> byOwner = new HashMap<>();
    private final Registry<Registration> nothing = new Registry<>();
    private long lastIndex;
    private long subtrees;

    public Registry<Registration> in(OctetString context) {
        return contexts.getOrDefault(context, nothing);
    }

    public Collection<Registration> of(Responder owner) {
        return byOwner.getOrDefault(owner, Map.of()).values();
    }

    /** Registers a region, unless that would make over {@code limit} subtrees in all (RFC 2741 §7.1.4). */
    public Body.Response add(Responder owner, Body.Register request, long limit) {
        Region region = request.region();
        if (region.width() > Registry.MAX_WIDTH || subtrees + weightOf(region) > limit) {
            return Body.Response.of(AgentxError.REQUEST_DENIED);
        }
        Registration registration = new Registration(lastIndex + 1, owner, request);
        if (contexts.computeIfAbsent(request.context(), first -> new Registry<>())
                .add(region, request.priority(), registration)
                .isPresent()) {
            return Body.Response.of(AgentxError.DUPLICATE_REGISTRATION);
        }
        lastIndex++;
        subtrees += weightOf(region);
        byOwner.computeIfAbsent(owner, first -> new LinkedHashMap<>())
                .put(Key.of(request.context(), request.priority(), region), registration);
        return Body.Response.OK;
    }

    Body.Response remove(Responder owner, Body.Unregister request) {
        Registration registration = byOwner.getOrDefault(owner, new HashMap<>())
                .remove(Key.of(request.context(), request.priority(), request.region()));
        if (registration == null) {
            return Body.Response.of(AgentxError.UNKNOWN_REGISTRATION);
        }
        unroute(registration);
        return Body.Response.OK;
    }

    public void removeAll(Responder owner) {
        of(owner).forEach(this::unroute);
        byOwner.remove(owner);
    }

    private void unroute(Registration registration) {
        Body.Register request = registration.request;
        subtrees -= weightOf(request.region());
        contexts.computeIfPresent(request.context(), (same, registry) -> {
            registry.remove(request.region(), request.priority(), registration);
            return registry.isEmpty() ? null : registry;
        });
    }

    private static long weightOf(Region region) {
        return region.width() * Quotas.weightOf(region.first().size());
    }
}
