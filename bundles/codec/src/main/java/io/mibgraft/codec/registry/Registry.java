package io.mibgraft.codec.registry;

import io.mibgraft.codec.SearchRange;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The regions of one context, and their owners. The longest subtree is authoritative for a name; among equal subtrees,
 * the lowest priority number. Not thread-safe.
 *
 * @param <T> the owner of a region, told apart by {@code equals}
 */
public final class Registry<T> {
    /** The most subtrees in one range. Each is stored by itself. */
    public static final int MAX_WIDTH = 10_000;

    /** A stretch of names that one owner answers for. */
    public record Span<T>(T owner, SearchRange range) {}

    private final NavigableMap<Oid, NavigableMap<Integer, T>> subtrees = new TreeMap<>();

    /**
     * Adds a region, unless one of its subtrees is registered already at the same priority.
     *
     * @return the owner that is in the way, or empty if the region was added
     */
    public Optional<T> add(Region region, int priority, T owner) {
        if (region.width() > MAX_WIDTH) {
            throw new IllegalArgumentException("the range " + region + " has more than " + MAX_WIDTH + " subtrees");
        }
        Optional<T> rival = region.subtrees()
                .map(subtree -> subtrees.getOrDefault(subtree, Collections.emptyNavigableMap())
                        .get(priority))
                .filter(Objects::nonNull)
                .findFirst();
        if (rival.isEmpty()) {
            region.subtrees()
                    .forEach(subtree -> subtrees.computeIfAbsent(subtree, none -> new TreeMap<>())
                            .put(priority, owner));
        }
        return rival;
    }

    /** Removes a region. Subtrees that belong to another owner stay. */
    public void remove(Region region, int priority, T owner) {
        region.subtrees()
                .forEach(subtree -> subtrees.computeIfPresent(subtree, (same, owners) -> {
                    owners.remove(priority, owner);
                    return owners.isEmpty() ? null : owners;
                }));
    }

    /** Tells whether there are no regions. */
    public boolean isEmpty() {
        return subtrees.isEmpty();
    }

    /** Returns the owner that is authoritative for a name, or null if no region holds it. */
    public @Nullable T ownerOf(Oid name) {
        Map.Entry<Oid, NavigableMap<Integer, T>> region = longestAround(name);
        return region == null ? null : region.getValue().firstEntry().getValue();
    }

    /**
     * Returns the first stretch of a range that has an owner, or null if none has. If the owner has nothing there, the
     * search goes on at the end of the stretch, included.
     */
    public @Nullable Span<T> firstSpan(SearchRange range) {
        Oid start = range.start();
        if (!range.endsAfter(start)) {
            return null;
        }
        Map.Entry<Oid, NavigableMap<Integer, T>> region = longestAround(start);
        Oid following = subtrees.higherKey(start);
        if (region == null) {
            return following == null ? null : firstSpan(new SearchRange(following, true, range.end()));
        }
        Oid end = following != null && region.getKey().contains(following)
                ? following
                : region.getKey().subtreeEnd();
        if (end.isNull() || !range.endsAfter(end)) {
            end = range.end();
        }
        return new Span<>(region.getValue().firstEntry().getValue(), new SearchRange(start, range.include(), end));
    }

    private Map.@Nullable Entry<Oid, NavigableMap<Integer, T>> longestAround(Oid name) {
        Map.Entry<Oid, NavigableMap<Integer, T>> floor = subtrees.floorEntry(name);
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
