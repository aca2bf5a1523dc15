package io.mibgraft.master.internal.agentx;

import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Counts the regions that are in the way of one group of {@link FallbackRegions}. Called on the strand. */
public final class FallbackWatch {
    private static final LogThrottle NOTICES = LogThrottle.ofNotices(LoggerFactory.getLogger(FallbackWatch.class));

    private final List<Oid> subtrees;
    private final Consumer<Boolean> listener;
    private final Map<OctetString, Integer> rivals = new HashMap<>();

    /** Where the fallback was last registered. The subagent's settings choose that. */
    private OctetString context = OctetString.EMPTY;

    private boolean attached;
    private boolean free;

    public FallbackWatch(List<Oid> subtrees, Consumer<Boolean> listener) {
        this.subtrees = List.copyOf(subtrees);
        this.listener = listener;
    }

    /** Hears whether this JVM's subagent has a session. */
    void setAttached(boolean isAttached) {
        attached = isAttached;
        tell();
    }

    void added(Registration registration) {
        if (isOwn(registration)) {
            context = registration.request.context();
        }
        boolean wasFree = free;
        count(registration, 1);
        if (wasFree && !free) {
            NOTICES.log("The built-in objects under " + subtrees + " give way to another owner; "
                    + registration.responder + " has registered " + registration.request.region());
        }
    }

    void removed(Registration registration) {
        count(registration, -1);
    }

    private void count(Registration registration, int change) {
        if (!isOwn(registration)
                && subtrees.stream().anyMatch(subtree -> overlap(registration.request.region(), subtree))) {
            rivals.merge(
                    registration.request.context(), change, (count, more) -> count + more == 0 ? null : count + more);
        }
        tell();
    }

    private boolean isOwn(Registration registration) {
        return registration.request.priority() == FallbackRegions.PRIORITY
                && registration.responder instanceof SubagentSession session
                && session.peer.embedded
                && subtrees.contains(registration.request.region().first());
    }

    private static boolean overlap(Region region, Oid subtree) {
        for (int i = 0; i < Math.min(region.first().size(), subtree.size()); i++) {
            long lowest = region.first().arc(i);
            long highest = i + 1 == region.rangeSubid() ? region.upperBound() : lowest;
            if (subtree.arc(i) < lowest || subtree.arc(i) > highest) {
                return false;
            }
        }
        return true;
    }

    private void tell() {
        if (free != (attached && !rivals.containsKey(context))) {
            free = !free;
            listener.accept(free);
        }
    }
}
