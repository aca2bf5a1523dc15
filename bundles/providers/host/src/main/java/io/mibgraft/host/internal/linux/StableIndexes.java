package io.mibgraft.host.internal.linux;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/** Numbers names from 1 as they are first seen. A name that comes back has its number again, and no other name ever gets it. */
public final class StableIndexes {
    private static final int MAX_ABSENT = 10_000;

    private final Map<String, Integer> numbers = new HashMap<>();
    private int last;

    /** Numbers the names that are there now. Those that have gone are forgotten once they are too many. */
    public void update(Collection<String> present) {
        present.forEach(name -> numbers.computeIfAbsent(name, added -> ++last));
        if (numbers.size() > present.size() + MAX_ABSENT) {
            numbers.keySet().retainAll(new HashSet<>(present));
        }
    }

    /** Returns the number of a name that was in the last update. */
    public int of(String name) {
        return requireNonNull(numbers.get(name), name);
    }
}
