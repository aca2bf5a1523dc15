package io.mibgraft.access;

import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the first of many masked families that matches a name, in one pass over the name. Each family is one bit. */
final class FamilyIndex {
    /**
     * What the families ask of one position in a name.
     *
     * @param reaching those that have an arc here, and so match no shorter name
     * @param fixed those of them whose arc is no wildcard
     * @param byArc the same, by that arc
     */
    private record Position(BitSet reaching, BitSet fixed, Map<Long, BitSet> byArc) {}

    private final List<Position> positions = new ArrayList<>();
    private final int count;

    FamilyIndex(List<View.Family> families) {
        count = families.size();
        for (int bit = 0; bit < count; bit++) {
            View.Family family = families.get(bit);
            for (int at = 0; at < family.subtree().size(); at++) {
                if (at == positions.size()) {
                    positions.add(new Position(new BitSet(), new BitSet(), new HashMap<>()));
                }
                Position position = positions.get(at);
                position.reaching().set(bit);
                if (!family.wildcards().get(at)) {
                    position.fixed().set(bit);
                    position.byArc()
                            .computeIfAbsent(family.subtree().arc(at), first -> new BitSet())
                            .set(bit);
                }
            }
        }
    }

    /** Returns the family's place in the list, or -1. */
    int firstMatch(Oid name) {
        BitSet left = new BitSet(count);
        left.set(0, count);
        if (name.size() < positions.size()) {
            left.andNot(positions.get(name.size()).reaching());
        }
        BitSet differing = new BitSet(count);
        for (int at = 0; at < Math.min(name.size(), positions.size()) && !left.isEmpty(); at++) {
            Position position = positions.get(at);
            BitSet equal = position.byArc().get(name.arc(at));
            differing.clear();
            differing.or(position.fixed());
            if (equal != null) {
                differing.andNot(equal);
            }
            left.andNot(differing);
        }
        return left.nextSetBit(0);
    }
}
