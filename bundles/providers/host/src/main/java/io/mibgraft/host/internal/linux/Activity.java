package io.mibgraft.host.internal.linux;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's counts of work since it started, from {@code /proc/stat} and {@code /proc/vmstat}.
 *
 * @param ticks by processor number, and for all together at {@link #ALL}
 * @param events by the kernel's name for them
 */
public record Activity(Map<Integer, List<Long>> ticks, Map<String, Long> events) {
    public static final int ALL = -1;

    private static final List<String> PAGING = List.of("pgpgin", "pgpgout", "pswpin", "pswpout");

    /** What a processor spends its time on, with the column of {@code /proc/stat}. */
    public enum Time {
        USER(0),
        NICE(1),
        SYSTEM(2),
        IDLE(3),
        WAIT(4),
        INTERRUPT(5),
        SOFT_INTERRUPT(6),
        STEAL(7),
        GUEST(8),
        GUEST_NICE(9);

        private final int column;

        Time(int column) {
            this.column = column;
        }
    }

    public static Activity read(KernelFiles files) {
        return read(files, files.numbersByName("proc/vmstat", PAGING));
    }

    public static boolean isPaging(String event) {
        return PAGING.contains(event);
    }

    /** Reads all but the counts of paging, which are in a file of their own. */
    public static Activity withoutPaging(KernelFiles files) {
        return read(files, new HashMap<>());
    }

    private static Activity read(KernelFiles files, Map<String, Long> events) {
        Map<Integer, List<Long>> ticks = new TreeMap<>();
        for (String line : files.lines("proc/stat")) {
            List<String> words = KernelFiles.words(line, 11);
            if (line.startsWith("cpu")) {
                String number = words.get(0).substring(3);
                ticks.put(number.isEmpty() ? ALL : Integer.parseInt(number), KernelFiles.counters(words, 1));
            } else if (line.startsWith("intr ") || line.startsWith("ctxt ")) {
                events.put(words.get(0), Long.parseUnsignedLong(words.get(1)));
            }
        }
        return new Activity(ticks, Map.copyOf(events));
    }

    /** Returns the numbers of the processors that are online. */
    public List<Integer> processors() {
        return ticks.keySet().stream().filter(number -> number != ALL).toList();
    }

    public @Nullable Long ticks(int processor, Time time) {
        List<Long> columns = ticks.getOrDefault(processor, List.of());
        return time.column < columns.size() ? columns.get(time.column) : null;
    }

    /** A guest's time is in the user's time already. */
    long totalTicks(int processor) {
        return ticks.getOrDefault(processor, List.of()).stream()
                .limit(Time.GUEST.column)
                .mapToLong(Long::longValue)
                .sum();
    }

    /** Returns a count. The kernel counts disk traffic in kilobytes, which become blocks of 512 bytes here. */
    public @Nullable Long count(String event) {
        Long count = events.get(event);
        return count == null ? null : count * (event.startsWith("pgpg") ? 2 : 1);
    }
}
