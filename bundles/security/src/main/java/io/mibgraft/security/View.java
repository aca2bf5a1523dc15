package io.mibgraft.security;

import io.mibgraft.smi.Oid;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that a principal may see (RFC 3415 §2.4). Immutable. */
public final class View {
    public static final View NOTHING = new View(List.of());

    /** A masked view can alternate without end, so one jump is given up after this many steps. */
    private static final int MAX_STEPS = 64;

    /** A subtree, where the arcs at the wildcard positions may have any value. */
    record Family(Oid subtree, BitSet wildcards, boolean included) {
        boolean matches(Oid name) {
            return firstMismatch(name) == subtree.size();
        }

        private int firstMismatch(Oid name) {
            int at = 0;
            while (at < subtree.size() && at < name.size() && (wildcards.get(at) || name.arc(at) == subtree.arc(at))) {
                at++;
            }
            return at;
        }

        /** Returns the first OID that matches after a name that does not. */
        @Nullable
        Oid firstMatchAfter(Oid name) {
            int at = firstMismatch(name);
            if (at == name.size() || name.arc(at) < subtree.arc(at)) {
                return completed(name.prefix(at));
            }
            for (int free = wildcards.previousSetBit(at); free >= 0; free = wildcards.previousSetBit(free - 1)) {
                if (name.arc(free) < Oid.MAX_ARC) {
                    return completed(name.prefix(free).append(name.arc(free) + 1));
                }
            }
            return null;
        }

        private Oid completed(Oid start) {
            return start.append(IntStream.range(start.size(), subtree.size())
                    .mapToLong(at -> wildcards.get(at) ? 0 : subtree.arc(at))
                    .toArray());
        }
    }

    /** The longest first, and among equals the greatest, so that the first match decides. */
    private final List<Family> families;

    View(List<Family> families) {
        this.families = families.stream()
                .sorted(Comparator.<Family>comparingInt(
                                family -> family.subtree().size())
                        .thenComparing(Family::subtree)
                        .reversed()
                        .thenComparing(Family::included))
                .toList();
    }

    static View of(Oid subtree) {
        return new View(List.of(new Family(subtree, new BitSet(), true)));
    }

    public boolean contains(Oid name) {
        Family deciding = deciding(name);
        return deciding != null && deciding.included();
    }

    /** Returns where a search from a name can start without missing anything in the view, or null if nothing follows. */
    public @Nullable Oid skipFrom(Oid name) {
        Oid candidate = name;
        for (int step = 0; step < MAX_STEPS && candidate != null && !contains(candidate); step++) {
            candidate = nextBoundary(candidate);
        }
        return candidate;
    }

    private @Nullable Oid nextBoundary(Oid hidden) {
        Family excluding = deciding(hidden);
        Oid nearest = excluding == null
                ? Oid.NULL
                : hidden.prefix(excluding.subtree().size()).subtreeEnd();
        for (Family family : families) {
            Oid entry = family.included() && !family.matches(hidden) ? family.firstMatchAfter(hidden) : null;
            if (entry != null && (nearest.isNull() || entry.compareTo(nearest) < 0)) {
                nearest = entry;
            }
        }
        return nearest.isNull() ? null : nearest;
    }

    private @Nullable Family deciding(Oid name) {
        for (Family family : families) {
            if (family.matches(name)) {
                return family;
            }
        }
        return null;
    }
}
