package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every registered region, by context and by owner. The regions of an owner that has ended are leftovers: they are removed
 * one by one, or as soon as a lookup meets them.
 */
public final class Regions {
    /** Beyond so many, each context counts as two more subtrees. */
    private static final int FREE_CONTEXTS = 1000;

    /** All regions of a context share its one copy of the name. */
    private record Context(OctetString name, Registry<Registration> registry) {}

    private final Map<OctetString, Context> contexts = new HashMap<>();
    private final Map<Responder, NavigableMap<Long, Registration>> byOwner = new HashMap<>();
    private final Set<Responder> ended = new LinkedHashSet<>();
    private final Registry<Registration> nothing = new Registry<>();
    private final List<FallbackWatch> watches = new ArrayList<>();
    private int embeddedSessions;
    private long lastIndex;
    private long subtrees;

    /** Returns the region that is authoritative for a name, or null if none holds it. */
    public @Nullable Registration ownerOf(OctetString context, Oid name) {
        Registration region = in(context).ownerOf(name);
        while (region != null && removeIfLeftover(region, name)) {
            region = in(context).ownerOf(name);
        }
        return region;
    }

    /** Returns the first stretch of a range that has a region. Ask {@link #removeIfLeftover} before using that region. */
    public Registry.@Nullable Span<Registration> firstSpan(OctetString context, SearchRange range) {
        return in(context).firstSpan(range);
    }

    private Registry<Registration> in(OctetString name) {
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
        if (region.width() > Registry.MAX_WIDTH || !makeRoom(limit - weightOf(region))) {
            return Body.Response.of(AgentxError.REQUEST_DENIED);
        }
        if (!ended.isEmpty()) {
            region.subtrees()
                    .forEach(
                            subtree -> Optional.ofNullable(in(request.context()).ownerAt(subtree, request.priority()))
                                    .ifPresent(rival -> removeIfLeftover(rival, subtree)));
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

    /** Removes leftovers until at most so many subtrees count toward the limit, and tells whether that is so now. */
    private boolean makeRoom(long most) {
        while (subtrees + 2L * Math.max(0, contexts.size() - FREE_CONTEXTS) > most) {
            if (removeLeftover() == 0) {
                return false;
            }
        }
        return true;
    }

    public Body.Response remove(Responder owner, Body.Unregister request) {
        Region region = request.region();
        Registration registration = in(request.context()).ownerAt(region.first(), request.priority());
        if (registration == null
                || !registration.responder.equals(owner)
                || !isSame(registration.request.region(), region)) {
            return Body.Response.of(AgentxError.UNKNOWN_REGISTRATION);
        }
        unroute(registration);
        return Body.Response.OK;
    }

    /** An Unregister does not say whether the region is an instance. */
    private static boolean isSame(Region one, Region other) {
        return one.first().equals(other.first())
                && one.rangeSubid() == other.rangeSubid()
                && one.upperBound() == other.upperBound();
    }

    /** Makes leftovers of an owner's regions. */
    void end(Responder owner) {
        if (byOwner.containsKey(owner)) {
            ended.add(owner);
        }
    }

    /** Removes one leftover, and returns how many subtrees it had, or 0 if there is none. */
    long removeLeftover() {
        if (ended.isEmpty()) {
            return 0;
        }
        Registration leftover = of(ended.iterator().next()).firstEntry().getValue();
        unroute(leftover);
        return leftover.request.region().width();
    }

    /** If a region's owner has ended, removes its one subtree around a name, and returns true. The rest goes in its turn. */
    public boolean removeIfLeftover(Registration region, Oid name) {
        boolean leftover = ended.contains(region.responder);
        if (leftover) {
            Body.Register request = region.request;
            Region subtree = Region.subtree(name.prefix(request.region().first().size()));
            in(request.context()).remove(subtree, request.priority(), region);
        }
        return leftover;
    }

    private void unroute(Registration registration) {
        Body.Register request = registration.request;
        of(registration.responder).remove(registration.index);
        if (of(registration.responder).isEmpty()) {
            byOwner.remove(registration.responder);
            ended.remove(registration.responder);
        }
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
