package io.mibgraft.mib.read;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The faults of one file, up to a number that somebody would read. */
final class MibFaults {
    private static final int MAX_OF_A_KIND = 500;

    final String file;
    private final Set<MibFault> found = new LinkedHashSet<>();
    private final Map<MibFault.Loss, Integer> counts = new EnumMap<>(MibFault.Loss.class);

    MibFaults(String file) {
        this.file = file;
    }

    void error(Token at, String message) {
        add(at, MibFault.Loss.DEFINITION, message);
    }

    void warn(Token at, String message) {
        add(at, MibFault.Loss.NOTHING, message);
    }

    void add(Token at, MibFault.Loss loss, String message) {
        int count = counts.getOrDefault(loss, 0);
        if (count <= MAX_OF_A_KIND
                && found.add(new MibFault(
                        file,
                        at.line(),
                        at.column(),
                        loss,
                        count < MAX_OF_A_KIND ? message : "there are more, which are not listed"))) {
            counts.put(loss, count + 1);
        }
    }

    int errors() {
        return counts.getOrDefault(MibFault.Loss.DEFINITION, 0);
    }

    /** Tells whether the file is so far from a MIB that reading on is pointless. */
    boolean isHopeless() {
        return errors() > MAX_OF_A_KIND;
    }

    void clear() {
        found.clear();
        counts.clear();
    }

    List<MibFault> inOrder() {
        return found.stream()
                .sorted(Comparator.comparingInt(MibFault::line).thenComparingInt(MibFault::column))
                .toList();
    }
}
