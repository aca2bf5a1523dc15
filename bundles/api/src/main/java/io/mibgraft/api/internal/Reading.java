package io.mibgraft.api.internal;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One look at a provider's data. Each table is listed at most once, when it is first needed. */
public final class Reading {
    private record Call(Node node, @Nullable Oid instance, boolean after) {}

    private final IdentityHashMap<Object, Object> taken = new IdentityHashMap<>();
    private final List<Object> takenLast = new ArrayList<>();

    private volatile @Nullable Call last;

    /** Notes whose code is called next, so that a failure or a timeout is blamed on the right object. */
    void at(Node called, @Nullable Oid instance) {
        last = new Call(called, instance, false);
    }

    /** The same, for whatever comes after a name. */
    void after(Node called, Oid name) {
        last = new Call(called, name, true);
    }

    Optional<ModuleTree.Position> position() {
        return Optional.ofNullable(last).map(call -> {
            ModuleTree.Position place = call.node().positionOf(call.instance());
            return new ModuleTree.Position(place.name(), place.object(), call.after());
        });
    }

    /** Marks the start of a get or a next. */
    Reading begin() {
        takenLast.clear();
        return this;
    }

    /** Returns a new reading that keeps only what the last get or next has just fetched. */
    Reading renewed() {
        Reading renewed = new Reading();
        takenLast.forEach(key -> renewed.taken.put(key, taken.get(key)));
        return renewed;
    }

    /** Returns what {@code source} gave for this key before, or asks it now. */
    @SuppressWarnings("unchecked") // Each key is used with one type, by the object that is the key.
    <T> T once(Object key, Supplier<T> source) {
        return (T) taken.computeIfAbsent(key, absent -> {
            T fetched = source.get();
            takenLast.add(key);
            return fetched;
        });
    }
}
