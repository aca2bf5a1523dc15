package io.mibgraft.codec.registry;

import io.mibgraft.codec.SearchRange;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.tree.Subtrees;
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

    /** The owners of one subtree, the lowest priority number first. Nearly always there is one, so this is not a map. */
    private record Owners<T>(
            int priority, T owner, @Nullable Owners<T> rest) {
        static <T> Owners<T> with(@Nullable Owners<T> owners, int priority, T owner) {
            return owners == null || priority < owners.priority
                    ? new Owners<>(priority, owner, owners)
                    : new Owners<>(owners.priority, owners.owner, with(owners.rest, priority, owner));
        }

        @Nullable
        Owners<T> without(int leaving, T leaver) {
            if (priority == leaving) {
                return owner.equals(leaver) ? rest : this;
            }
            return rest == null ? this : new Owners<>(priority, owner, rest.without(leaving, leaver));
        }
    }

    private final NavigableMap<Oid, Owners<T>> subtrees = new TreeMap<>();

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
                .map(subtree -> ownerAt(subtree, priority))
                .filter(Objects::nonNull)
                .findFirst();
        if (rival.isEmpty()) {
            region.subtrees()
                    .forEach(subtree ->
                            subtrees.compute(subtree, (same, owners) -> Owners.with(owners, priority, owner)));
        }
        return rival;
    }

    /** Removes a region. Subtrees that belong to another owner stay. */
    public void remove(Region region, int priority, T owner) {
        region.subtrees()
                .forEach(subtree ->
                        subtrees.computeIfPresent(subtree, (same, owners) -> owners.without(priority, owner)));
    }

    /** Returns who has registered this very subtree at a priority. */
    public @Nullable T ownerAt(Oid subtree, int priority) {
        Owners<T> owners = subtrees.get(subtree);
        while (owners != null && owners.priority() != priority) {
            owners = owners.rest();
        }
        return owners == null ? null : owners.owner();
    }

    /** Tells whether there are no regions. */
    public boolean isEmpty() {
        return subtrees.isEmpty();
    }

    /** Returns the owner that is authoritative for a name, or null if no region holds it. */
    public @Nullable T ownerOf(Oid name) {
        Map.Entry<Oid, Owners<T>> region = Subtrees.longestAround(subtrees, name);
        return region == null ? null : region.getValue().owner();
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
        Map.Entry<Oid, Owners<T>> region = Subtrees.longestAround(subtrees, start);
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
        return new Span<>(region.getValue().owner(), new SearchRange(start, range.include(), end));
    }
}
