package io.mibgraft.jvm.mib;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Gives names the indexes 1, 2, 3 in the order that they are first seen, and never changes one. */
final class Numbering {
    private final Map<String, Integer> numbers = new HashMap<>();

    Numbering(Stream<String> known) {
        known.forEachOrdered(this::of);
    }

    synchronized int of(String name) {
        return numbers.computeIfAbsent(name, added -> numbers.size() + 1);
    }
}
