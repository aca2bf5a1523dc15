package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.MemoryInfo;
import io.mibgraft.host.internal.linux.Recent;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.smi.Syntax;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** UCD-SNMP-MIB's memory group. */
public final class MemoryObjects {
    private final Supplier<MemoryInfo> memory;
    private final Supplier<Thresholds> thresholds;

    public MemoryObjects(KernelFiles files, Supplier<Thresholds> thresholds) {
        this.memory = new Recent<>(() -> MemoryInfo.read(files));
        this.thresholds = thresholds;
    }

    public Mib mib() {
        return HostSmi.ucd("4")
                .group(4, "memory", group -> {
                    group.scalar(1, "memIndex", Syntax.INTEGER32, () -> 0)
                            .scalar(2, "memErrorName", Syntax.DISPLAY_STRING, () -> "swap")
                            .scalar(
                                    27,
                                    "memSysAvail",
                                    Syntax.GAUGE64,
                                    () -> memory.get().available())
                            .units("kB")
                            .scalar(
                                    100,
                                    "memSwapError",
                                    HostSmi.ERROR_FLAG,
                                    () -> HostSmi.ifKnown(shortage(), text -> !text.isEmpty()))
                            .scalar(101, "memSwapErrorMsg", Syntax.DISPLAY_STRING, this::shortage);
                    size(group, 3, 18, "memTotalSwap", MemoryInfo::swapTotal);
                    size(group, 4, 19, "memAvailSwap", MemoryInfo::swapFree);
                    size(group, 5, 20, "memTotalReal", MemoryInfo::total);
                    size(group, 6, 21, "memAvailReal", MemoryInfo::free);
                    size(group, 11, 22, "memTotalFree", MemoryInfo::virtualFree);
                    size(group, 12, 23, "memMinimumSwap", any ->
                            (long) thresholds.get().swapKilobytes());
                    size(group, 13, 24, "memShared", MemoryInfo::shared);
                    size(group, 14, 25, "memBuffer", MemoryInfo::buffers);
                    size(group, 15, 26, "memCached", MemoryInfo::cached);
                })
                .build();
    }

    /** Each size has an object of 32 bits, and one of 64. */
    private void size(MibBuilder group, int arc, int wideArc, String name, Function<MemoryInfo, @Nullable Long> size) {
        group.scalar(arc, name, Syntax.INTEGER32, () -> HostSmi.ifItFits(size.apply(memory.get())))
                .units("kB")
                .scalar(wideArc, name + "X", Syntax.GAUGE64, () -> size.apply(memory.get()))
                .units("kB");
    }

    private @Nullable String shortage() {
        return HostSmi.ifKnown(
                memory.get().swapFree(),
                free -> free > thresholds.get().swapKilobytes() ? "" : "Running out of swap space (" + free + ")");
    }
}
