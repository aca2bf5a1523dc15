package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Every registered region, by context and by owner. */
public final class Regions {
    /** Beyond so many, each context counts as two more subtrees. */
    private static final int FREE_CONTEXTS = 1000;

    /** All regions of a context share its one copy of the name. */
    private record Context(OctetString name, Registry<Registration> registry) {}

    private final Map<OctetString, Context> contexts = new HashMap<>();
    private final Map<Responder, NavigableMap<Long, Registration>> byOwner = new HashMap<>();
    private final Registry<Registration> nothing = new Registry<>();
    private final List<FallbackWatch> watches = new ArrayList<>();
    private int embeddedSessions;
    private long lastIndex;
    private long subtrees;

    public Registry<Registration> in(OctetString name) {
        Context context = contexts.get(name);
        return context == null ? nothing : context.registry();
    }

    /** Returns an owner's regions by their agentxRegIndex. */
    public NavigableMap<Long, Registration> of(Responder owner) {
        return byOwner.getOrDefault(owner, Collections.emptyNavigableMap());
    }

    /** Registers a region, unless that would make over {@code limit} subtrees in all (RFC 2741 §7.1.4). */
    public Body.Response add(Responder owner, Body.Register request, long limit) {
        Region region = request.region();
        if (region.width() > Registry.MAX_WIDTH
                || subtrees + 2L * Math.max(0, contexts.size() - FREE_CONTEXTS) + weightOf(region) > limit) {
            return Body.Response.of(AgentxError.REQUEST_DENIED);
        }
        long index = lastIndex;
        do {
            index = index % Oid.MAX_ARC + 1;
        } while (of(owner).containsKey(index));
        Context context = contexts.computeIfAbsent(request.context(), name -> new Context(name, new Registry<>()));
        Registration registration = new Registration(
                index, owner, new Body.Register(context.name(), request.timeout(), request.priority(), region));
        if (context.registry().add(region, request.priority(), registration).isPresent()) {
            return Body.Response.of(AgentxError.DUPLICATE_REGISTRATION);
        }
        lastIndex = index;
        subtrees += weightOf(region);
        byOwner.computeIfAbsent(owner, first -> new TreeMap<>()).put(index, registration);
        watches.forEach(watch -> watch.added(registration));
        return Body.Response.OK;
    }

    public Body.Response remove(Responder owner, Body.Unregister request) {
        Region region = request.region();
        Registration registration = in(request.context()).ownerAt(region.first(), request.priority());
        if (registration == null
                || !registration.responder.equals(owner)
                || !isSame(registration.request.region(), region)) {
            return Body.Response.of(AgentxError.UNKNOWN_REGISTRATION);
        }
        of(owner).remove(registration.index);
        unroute(registration);
        return Body.Response.OK;
    }

    /** An Unregister does not say whether the region is an instance. */
    private static boolean isSame(Region one, Region other) {
        return one.first().equals(other.first())
                && one.rangeSubid() == other.rangeSubid()
                && one.upperBound() == other.upperBound();
    }

    void removeAll(Responder owner) {
        of(owner).values().forEach(this::unroute);
        byOwner.remove(owner);
    }

    private void unroute(Registration registration) {
        Body.Register request = registration.request;
        subtrees -= weightOf(request.region());
        contexts.computeIfPresent(request.context(), (same, context) -> {
            context.registry().remove(request.region(), request.priority(), registration);
            return context.registry().isEmpty() ? null : context;
        });
        watches.forEach(watch -> watch.removed(registration));
    }

    /** Shows a watch all regions, now and from now on. */
    public void watch(FallbackWatch watch) {
        byOwner.values().forEach(regions -> regions.values().forEach(watch::added));
        watches.add(watch);
        watch.setAttached(embeddedSessions > 0);
    }

    public void unwatch(FallbackWatch watch) {
        watches.remove(watch);
    }

    /** Hears that this JVM's subagent has one session more, or one fewer. */
    void embeddedSessionsChanged(int change) {
        embeddedSessions += change;
        watches.forEach(watch -> watch.setAttached(embeddedSessions > 0));
    }

    private static long weightOf(Region region) {
        return region.width() * MasterLimits.weightOf(region.first().size());
    }
}
