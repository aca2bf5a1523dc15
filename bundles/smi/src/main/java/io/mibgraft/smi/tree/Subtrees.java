package io.mibgraft.smi.tree;

import io.mibgraft.smi.Oid;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Searches a map whose keys are the roots of subtrees. */
public final class Subtrees {
    private Subtrees() {}

    /** Returns the entry of the longest subtree that holds a name, or null if none does. */
    public static <T> Map.@Nullable Entry<Oid, T> longestAround(NavigableMap<Oid, T> subtrees, Oid name) {
        Map.Entry<Oid, T> floor = subtrees.floorEntry(name);
        while (floor != null && !floor.getKey().contains(name)) {
            // A subtree around the name sorts before this one, so it is a prefix of both.
            int shared = 0;
            while (floor.getKey().arc(shared) == name.arc(shared)) {
                shared++;
            }
            floor = subtrees.floorEntry(name.prefix(shared));
        }
        return floor;
    }
}
