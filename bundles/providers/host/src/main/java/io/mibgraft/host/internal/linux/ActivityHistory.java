package io.mibgraft.host.internal.linux;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The averages over time, which need samples even while nobody polls. Those of processors begin with the second sample. */
public final class ActivityHistory {
    public static final Duration INTERVAL = Duration.ofSeconds(5);

    /** The first and the last of so many are a minute apart. */
    private static final int SAMPLES = 13;

    private static final List<Integer> MINUTES = List.of(1, 5, 15);

    private record ActivitySample(long nanos, Activity activity) {}

    private record DiskLoad(long busyMillis, Map<Integer, Double> percentByMinutes) {}

    private final KernelFiles files;
    private final Deque<ActivitySample> samples = new ArrayDeque<>();
    private Map<String, DiskLoad> disks = Map.of();

    public ActivityHistory(KernelFiles files) {
        this.files = files;
    }

    /** Takes a sample, at a time of {@link System#nanoTime}. */
    public synchronized void sample(long nanos) {
        double millis = samples.isEmpty() ? 0 : (nanos - samples.getLast().nanos()) / 1e6;
        Map<String, DiskLoad> loads = new HashMap<>();
        DiskActivity.read(files).forEach(disk -> loads.put(disk.device(), nextLoad(disk, millis)));
        disks = loads;
        samples.add(new ActivitySample(nanos, Activity.read(files)));
        if (samples.size() > SAMPLES) {
            samples.remove();
        }
    }

    /** A moving average that starts at 0, like the kernel's load average. */
    private DiskLoad nextLoad(DiskActivity disk, double millis) {
        DiskLoad before = disks.get(disk.device());
        Map<Integer, Double> averages = new HashMap<>();
        // The kernel's count wraps at 2^32, and starts again for a device that was replaced.
        long busy = before == null ? 0 : (int) (disk.busyMillis() - before.busyMillis());
        double percent = busy <= 0 ? 0 : Math.min(100, 100 * busy / millis);
        for (int minutes : MINUTES) {
            double earlier = before == null ? 0 : before.percentByMinutes().getOrDefault(minutes, 0.0);
            averages.put(minutes, percent + (earlier - percent) * Math.exp(-millis / (minutes * 60_000.0)));
        }
        return new DiskLoad(disk.busyMillis(), averages);
    }

    public synchronized void clear() {
        samples.clear();
        disks = Map.of();
    }

    /** Returns the percentage of the last minute that a processor spent in one way. */
    public synchronized @Nullable Integer percent(int processor, Activity.Time time) {
        Long part = growth(activity -> activity.ticks(processor, time));
        Long whole = growth(activity -> activity.totalTicks(processor));
        return part == null || whole == null || whole == 0 ? null : (int) Math.min(100, 100 * part / whole);
    }

    /** Returns how often an event happened in each second of the last minute. */
    public synchronized @Nullable Long perSecond(String event) {
        Long count = growth(activity -> activity.count(event));
        return count == null
                ? null
                : (long) (count
                        * 1e9
                        / (samples.getLast().nanos() - samples.getFirst().nanos()));
    }

    /** Returns the percentage of 1, 5 or 15 minutes in which a disk was busy. */
    public synchronized @Nullable Integer diskLoad(String device, int minutes) {
        DiskLoad load = disks.get(device);
        Double percent = load == null ? null : load.percentByMinutes().get(minutes);
        return percent == null ? null : percent.intValue();
    }

    private @Nullable Long growth(Function<Activity, @Nullable Long> counter) {
        if (samples.size() < 2) {
            return null;
        }
        Long first = counter.apply(samples.getFirst().activity());
        Long last = counter.apply(samples.getLast().activity());
        return first == null || last == null || last < first ? null : last - first;
    }
}
