package io.mibgraft.mib.read;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The faults of one file, up to a number that somebody would read. */
final class Faults {
    private static final int MAX_OF_A_KIND = 500;

    final String file;
    private final Set<Fault> found = new LinkedHashSet<>();
    private int errors;
    private int warnings;

    Faults(String file) {
        this.file = file;
    }

    void error(Token at, String message) {
        errors += add(at, true, message, errors);
    }

    void warn(Token at, String message) {
        warnings += add(at, false, message, warnings);
    }

    private int add(Token at, boolean isError, String message, int count) {
        String text = count < MAX_OF_A_KIND ? message : "there are more, which are not listed";
        return count <= MAX_OF_A_KIND && found.add(new Fault(file, at.line(), at.column(), isError, text)) ? 1 : 0;
    }

    /** Tells whether the file is so far from a MIB that reading on is pointless. */
    boolean isHopeless() {
        return errors > MAX_OF_A_KIND;
    }

    List<Fault> inOrder() {
        return found.stream()
                .sorted(Comparator.comparingInt(Fault::line).thenComparingInt(Fault::column))
                .toList();
    }
}
