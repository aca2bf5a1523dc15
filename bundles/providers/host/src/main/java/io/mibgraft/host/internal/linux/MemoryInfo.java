package io.mibgraft.host.internal.linux;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One reading of {@code /proc/meminfo}, in kilobytes. */
public record MemoryInfo(
        @Nullable Long total,
        @Nullable Long free,
        @Nullable Long available,
        @Nullable Long buffers,
        @Nullable Long cached,
        @Nullable Long shared,
        @Nullable Long swapTotal,
        @Nullable Long swapFree) {
    private static final List<String> NAMES = List.of(
            "MemTotal:",
            "MemFree:",
            "MemAvailable:",
            "Buffers:",
            "Cached:",
            "SReclaimable:",
            "Shmem:",
            "SwapTotal:",
            "SwapFree:");

    public static MemoryInfo read(KernelFiles files) {
        Map<String, Long> info = files.numbersByName("proc/meminfo", NAMES);
        return new MemoryInfo(
                info.get("MemTotal:"),
                info.get("MemFree:"),
                info.get("MemAvailable:"),
                info.get("Buffers:"),
                sum(info.get("Cached:"), info.getOrDefault("SReclaimable:", 0L)),
                info.get("Shmem:"),
                info.get("SwapTotal:"),
                info.get("SwapFree:"));
    }

    public @Nullable Long virtualTotal() {
        return sum(total, swapTotal);
    }

    public @Nullable Long virtualFree() {
        return sum(free, swapFree);
    }

    private static @Nullable Long sum(@Nullable Long one, @Nullable Long other) {
        return one == null || other == null ? null : one + other;
    }
}
