package io.mibgraft.api.internal;

import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** One look at a provider's data. Each table is listed at most once, when it is first needed. */
public final class Reading {
    private final IdentityHashMap<Object, Object> taken = new IdentityHashMap<>();

    /** Returns what {@code source} gave for this key before, or asks it now. */
    @SuppressWarnings("unchecked") // Each key is used with one type, by the object that is the key.
    <T> T once(Object key, Supplier<T> source) {
        return (T) taken.computeIfAbsent(key, absent -> source.get());
    }
}
