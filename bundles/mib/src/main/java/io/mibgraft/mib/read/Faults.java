package io.mibgraft.mib.read;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The faults of one file, up to a number that somebody would read. */
final class Faults {
    private static final int MAX_OF_A_KIND = 500;

    final String file;
    private final Set<Fault> found = new LinkedHashSet<>();
    private final Map<Fault.Loss, Integer> counts = new EnumMap<>(Fault.Loss.class);

    Faults(String file) {
        this.file = file;
    }

    void error(Token at, String message) {
        add(at, Fault.Loss.DEFINITION, message);
    }

    void warn(Token at, String message) {
        add(at, Fault.Loss.NOTHING, message);
    }

    void add(Token at, Fault.Loss loss, String message) {
        int count = counts.getOrDefault(loss, 0);
        if (count <= MAX_OF_A_KIND
                && found.add(new Fault(
                        file,
                        at.line(),
                        at.column(),
                        loss,
                        count < MAX_OF_A_KIND ? message : "there are more, which are not listed"))) {
            counts.put(loss, count + 1);
        }
    }

    int errors() {
        return counts.getOrDefault(Fault.Loss.DEFINITION, 0);
    }

    /** Tells whether the file is so far from a MIB that reading on is pointless. */
    boolean isHopeless() {
        return errors() > MAX_OF_A_KIND;
    }

    void clear() {
        found.clear();
        counts.clear();
    }

    List<Fault> inOrder() {
        return found.stream()
                .sorted(Comparator.comparingInt(Fault::line).thenComparingInt(Fault::column))
                .toList();
    }
}
