package io.mibgraft.host.internal.linux;

import java.util.ArrayList;
import java.util.List;

/** One line of {@code /proc/diskstats}. */
public record DiskActivity(String device, long reads, long bytesRead, long writes, long bytesWritten, long busyMillis) {
    private static final int SECTOR = 512;

    public static List<DiskActivity> read(KernelFiles files) {
        List<DiskActivity> disks = new ArrayList<>();
        for (String line : files.lines("proc/diskstats")) {
            List<String> words = KernelFiles.words(line, 13);
            if (words.size() == 13) {
                List<Long> counts = KernelFiles.counters(words, 3);
                disks.add(new DiskActivity(
                        words.get(2),
                        counts.get(0),
                        counts.get(2) * SECTOR,
                        counts.get(4),
                        counts.get(6) * SECTOR,
                        counts.get(9)));
            }
        }
        return disks;
    }
}
