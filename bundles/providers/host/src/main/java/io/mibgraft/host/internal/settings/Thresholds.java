package io.mibgraft.host.internal.settings;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the directives ask to watch. The defaults are snmpd's.
 *
 * @param allDisks the percentage that must be free on each disk that has no line of its own, if those are to be listed
 * @param loads the load averages over 1, 5 and 15 minutes that count as too high; 0 for no limit
 */
public record Thresholds(
        List<DiskLimit> disks,
        @Nullable Integer allDisks,
        List<Double> loads,
        List<ProcessLimit> processes,
        int swapKilobytes) {
    public static final Thresholds DEFAULTS =
            new Thresholds(List.of(), null, List.of(12.0, 12.0, 12.0), List.of(), 16_000);

    private static final int MAX_LINES = 1000;

    /** The free space that a disk needs. One of the two limits is -1. */
    public record DiskLimit(int index, String path, int kilobytes, int percent) {}

    /** How many processes of a name may run. */
    public record ProcessLimit(int index, String name, int max, int min) {}

    /** Reads the lines. A faulty one is reported and has no row, but keeps its index, so that later rows keep snmpd's. */
    public static Thresholds read(List<Directive> lines, Consumer<Fault> faults) {
        ThresholdLines read = new ThresholdLines(faults);
        lines.forEach(line -> line.attempt(() -> read.add(line), faults));
        return new Thresholds(
                List.copyOf(read.disks), read.allDisks, read.loads, List.copyOf(read.processes), read.swap);
    }

    private static final class ThresholdLines {
        private final Consumer<Fault> faults;
        private final List<DiskLimit> disks = new ArrayList<>();
        private final List<ProcessLimit> processes = new ArrayList<>();
        private final Set<String> processNames = new HashSet<>();
        private @Nullable Integer allDisks;
        private List<Double> loads = DEFAULTS.loads();
        private int swap = DEFAULTS.swapKilobytes();
        private int diskLines;

        ThresholdLines(Consumer<Fault> faults) {
            this.faults = faults;
        }

        void add(Directive line) {
            switch (line.name()) {
                case "disk" -> disk(line);
                case "includealldisks" -> allDisks(line);
                case "load" -> load(line.words(1, 3));
                case "proc" -> process(line);
                case "swap" -> swap = number(line.words(1, 1).remove());
                default -> throw line.usage();
            }
        }

        private void disk(Directive line) {
            int index = withinLimit(++diskLines);
            Deque<String> words = line.words(1, 2);
            String path = words.remove().replaceFirst("(?<=.)/$", "");
            if (!path.startsWith("/")) {
                throw new IllegalArgumentException("expected a mount point such as /var, found " + path);
            }
            String limit = words.isEmpty() ? "100000" : words.remove();
            disks.add(
                    limit.endsWith("%")
                            ? new DiskLimit(index, path, -1, percent(limit))
                            : new DiskLimit(index, path, number(limit), -1));
        }

        private void allDisks(Directive line) {
            String limit = line.words(1, 1).remove();
            if (allDisks != null) {
                faults.accept(line.warning("it is given twice, and the first line applies"));
            } else if (limit.matches("\\d+")) {
                faults.accept(line.warning("the number has no %, so 5% applies, as in snmpd"));
                allDisks = 5;
            } else {
                allDisks = percent(limit);
            }
        }

        private void load(Deque<String> words) {
            List<Double> given = new ArrayList<>();
            for (String word : words) {
                if (!word.matches("\\d{1,6}(\\.\\d{0,6})?|\\.\\d{1,6}")) {
                    throw new IllegalArgumentException("expected a load such as 12 or 1.5, found " + word);
                }
                given.add(Double.valueOf(word));
            }
            loads = IntStream.range(0, 3)
                    .mapToObj(i -> given.get(Math.min(i, given.size() - 1)))
                    .toList();
        }

        private void process(Directive line) {
            Deque<String> words = line.words(1, Integer.MAX_VALUE);
            String name = words.remove();
            if (!processNames.add(name)) {
                faults.accept(line.warning(name + " is given twice, and the first line applies"));
                return;
            }
            int index = withinLimit(processNames.size());
            if (words.size() > 2) {
                throw line.usage();
            }
            boolean bare = words.isEmpty();
            int max = bare ? 0 : number(words.remove());
            int min = words.isEmpty() ? (bare ? 1 : 0) : number(words.remove());
            if (max != 0 && min > max) {
                faults.accept(line.warning("MAX comes first, and is less than MIN, so the row always shows an error"));
            }
            processes.add(new ProcessLimit(index, name, max, min));
        }

        private static int withinLimit(int index) {
            if (index > MAX_LINES) {
                throw new IllegalArgumentException("there are over " + MAX_LINES + " such lines");
            }
            return index;
        }

        private static int percent(String word) {
            if (!word.matches("(\\d{1,2}|100)%")) {
                throw new IllegalArgumentException("expected a percentage from 0% to 100%, found " + word);
            }
            return Integer.parseInt(word.replace("%", ""));
        }

        private static int number(String word) {
            if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Integer.MAX_VALUE) {
                throw new IllegalArgumentException(
                        "expected a number from 0 to " + Integer.MAX_VALUE + ", found " + word);
            }
            return Integer.parseInt(word);
        }
    }
}
