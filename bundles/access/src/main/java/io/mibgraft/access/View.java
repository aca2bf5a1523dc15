package io.mibgraft.access;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.tree.Subtrees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that a principal may see (RFC 3415 §2.4). Immutable. */
public final class View {
    public static final View NOTHING = new View(List.of());

    /** With a mask, included and excluded names can alternate without end. One search gives up after this many steps. */
    private static final int MAX_STEPS = 8;

    /** A step reads each arc of each masked family that includes. With more arcs than this, a search takes one step. */
    private static final int MAX_ARCS_FOR_STEPS = 2000;

    /** A subtree, where the arcs at the wildcard positions may have any value. */
    record Family(Oid subtree, BitSet wildcards, boolean included) {
        boolean isMasked() {
            return wildcards.previousSetBit(subtree.size() - 1) >= 0;
        }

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

    /** A family, and its rank: where several match, the lowest decides. */
    private record Ranked(Family family, int rank) {}

    /** The families without a mask are looked up, so that their number does not matter. */
    private final NavigableMap<Oid, Ranked> plain = new TreeMap<>();

    private final NavigableSet<Oid> plainIncluded = new TreeSet<>();
    private final List<Ranked> masked = new ArrayList<>();
    private final NavigableMap<Oid, Ranked> hidden = new TreeMap<>();
    private final FamilyIndex maskedIndex;
    private final int steps;

    View(List<Family> families) {
        this(families, List.of());
    }

    /** The longest matching family decides. Ties go to the greater subtree, and then to the earlier line. A name with no family is hidden. */
    View(List<Family> families, List<Oid> hiddenSubtrees) {
        List<Family> sorted = new ArrayList<>(families);
        sorted.sort(Comparator.<Family>comparingInt(family -> family.subtree().size())
                .thenComparing(Family::subtree)
                .reversed());
        for (int rank = 0; rank < sorted.size(); rank++) {
            Family family = sorted.get(rank);
            if (family.isMasked()) {
                masked.add(new Ranked(family, rank));
            } else if (plain.putIfAbsent(family.subtree(), new Ranked(family, rank)) == null && family.included()) {
                plainIncluded.add(family.subtree());
            }
        }
        maskedIndex = new FamilyIndex(masked.stream().map(Ranked::family).toList());
        int arcs = masked.stream()
                .map(Ranked::family)
                .filter(Family::included)
                .mapToInt(family -> family.subtree().size())
                .sum();
        steps = arcs > MAX_ARCS_FOR_STEPS ? 1 : MAX_STEPS;
        hiddenSubtrees.forEach(
                subtree -> hidden.put(subtree, new Ranked(new Family(subtree, new BitSet(), false), -1)));
    }

    static View of(Oid subtree) {
        return new View(List.of(new Family(subtree, new BitSet(), true)));
    }

    public boolean contains(Oid name) {
        Family deciding = deciding(name);
        return deciding != null && deciding.included();
    }

    /** Tells whether two names and all between them are in the view. It may say no where they are. */
    public boolean containsAll(Oid first, Oid last) {
        Family deciding = deciding(first);
        return masked.isEmpty()
                && deciding != null
                && deciding.included()
                && deciding.subtree().contains(last)
                && !startsBetween(plain, first, last)
                && !startsBetween(hidden, first, last);
    }

    private static boolean startsBetween(NavigableMap<Oid, Ranked> subtrees, Oid first, Oid last) {
        Oid next = subtrees.higherKey(first);
        return next != null && next.compareTo(last) <= 0;
    }

    /** Tells whether a family hides the name. A name that no family matches is neither contained nor excluded. */
    boolean excludes(Oid name) {
        Family deciding = deciding(name);
        return deciding != null && !deciding.included();
    }

    /**
     * Returns where a search from a name can start without missing anything in the view, or null if nothing follows. That
     * may be a name outside the view.
     */
    public @Nullable Oid skipFrom(Oid name) {
        Oid candidate = name;
        for (int step = 0; step < steps && candidate != null && !contains(candidate); step++) {
            candidate = nextBoundary(candidate);
        }
        return candidate;
    }

    private @Nullable Oid nextBoundary(Oid outside) {
        Family excluding = deciding(outside);
        Oid nearest = excluding == null
                ? Oid.NULL
                : outside.prefix(excluding.subtree().size()).subtreeEnd();
        nearest = nearer(nearest, plainIncluded.higher(outside));
        for (Ranked each : masked) {
            if (each.family().included() && !each.family().matches(outside)) {
                nearest = nearer(nearest, each.family().firstMatchAfter(outside));
            }
        }
        return nearest.isNull() ? null : nearest;
    }

    private static Oid nearer(Oid nearest, @Nullable Oid other) {
        return other != null && (nearest.isNull() || other.compareTo(nearest) < 0) ? other : nearest;
    }

    private @Nullable Family deciding(Oid name) {
        Ranked best = valueAround(hidden, name);
        best = best != null ? best : valueAround(plain, name);
        int match = masked.isEmpty() ? -1 : maskedIndex.firstMatch(name);
        if (match >= 0 && (best == null || masked.get(match).rank() < best.rank())) {
            best = masked.get(match);
        }
        return best == null ? null : best.family();
    }

    private static @Nullable Ranked valueAround(NavigableMap<Oid, Ranked> subtrees, Oid name) {
        Map.Entry<Oid, Ranked> around = Subtrees.longestAround(subtrees, name);
        return around == null ? null : around.getValue();
    }
}
