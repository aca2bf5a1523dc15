package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.DiskSpace;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.MemoryInfo;
import io.mibgraft.host.internal.linux.Mount;
import io.mibgraft.host.internal.linux.StableIndexes;
import io.mibgraft.host.internal.linux.Volumes;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HOST-RESOURCES-MIB's storage group. */
public final class StorageObjects {
    private static final int OTHER = 1;
    private static final int RAM = 2;
    private static final int VIRTUAL_MEMORY = 3;
    private static final int FIXED_DISK = 4;
    private static final int NETWORK_DISK = 10;

    /** The indexes up to this one are for kinds of memory. */
    private static final int LAST_MEMORY_INDEX = 30;

    /** Sizes in a unit that is large enough for them to fit into an Integer32. */
    private record ScaledSize(long unit, long size, long used) {
        static ScaledSize of(long unit, long size, long used) {
            return size > Integer.MAX_VALUE ? of(unit * 2, size / 2, used / 2) : new ScaledSize(unit, size, used);
        }
    }

    private record Store(int index, int type, String name, Supplier<@Nullable ScaledSize> allocation) {
        @Nullable
        Integer figure(Function<ScaledSize, Long> figure) {
            return HostSmi.ifKnown(allocation.get(), known -> HostSmi.ifItFits(figure.apply(known)));
        }
    }

    private final KernelFiles files;
    private final DiskSpace space;
    private final Supplier<Thresholds> thresholds;
    private final StableIndexes indexes = new StableIndexes();

    public StorageObjects(KernelFiles files, DiskSpace space, Supplier<Thresholds> thresholds) {
        this.files = files;
        this.space = space;
        this.thresholds = thresholds;
    }

    public Mib mib() {
        return HostSmi.hostResources("2")
                .group(
                        2,
                        "hrStorage",
                        group -> group.scalar(
                                        2,
                                        "hrMemorySize",
                                        Syntax.INTEGER32,
                                        () -> HostSmi.ifItFits(
                                                MemoryInfo.read(files).total()))
                                .units("KBytes")
                                .table(
                                        3,
                                        "hrStorageTable",
                                        this::stores,
                                        table -> table.index(1, "hrStorageIndex", HostSmi.INDEX, Store::index)
                                                .readable()
                                                .column(
                                                        2,
                                                        "hrStorageType",
                                                        Syntax.OBJECT_IDENTIFIER,
                                                        store -> HostSmi.HOST.append(2, 1, store.type()))
                                                .column(3, "hrStorageDescr", Syntax.DISPLAY_STRING, Store::name)
                                                .column(
                                                        4,
                                                        "hrStorageAllocationUnits",
                                                        Syntax.INTEGER32,
                                                        store -> store.figure(ScaledSize::unit))
                                                .units("Bytes")
                                                .column(
                                                        5,
                                                        "hrStorageSize",
                                                        Syntax.INTEGER32,
                                                        store -> store.figure(ScaledSize::size))
                                                .column(
                                                        6,
                                                        "hrStorageUsed",
                                                        Syntax.INTEGER32,
                                                        store -> store.figure(ScaledSize::used))))
                .build();
    }

    private List<Store> stores() {
        MemoryInfo memory = MemoryInfo.read(files);
        Long notBuffers =
                HostSmi.ifKnown(memory.total(), total -> HostSmi.ifKnown(memory.buffers(), buffers -> total - buffers));
        List<Store> stores = new ArrayList<>();
        addMemory(stores, 1, RAM, "Physical memory", memory.total(), memory.free());
        addMemory(stores, 3, VIRTUAL_MEMORY, "Virtual memory", memory.virtualTotal(), memory.virtualFree());
        addMemory(stores, 6, OTHER, "Memory buffers", memory.total(), notBuffers);
        addMemory(stores, 7, OTHER, "Cached memory", memory.cached(), 0L);
        addMemory(stores, 8, OTHER, "Shared memory", memory.shared(), 0L);
        addMemory(stores, 10, VIRTUAL_MEMORY, "Swap space", memory.swapTotal(), memory.swapFree());
        addMemory(stores, 11, OTHER, "Available memory", memory.available(), memory.available());

        // snmpd numbers the paths of its disk lines first, and then every mount, whether it lists it or not.
        Map<String, Mount> mounts = Mount.read(files);
        indexes.update(Stream.concat(
                        thresholds.get().disks().stream().map(Thresholds.DiskLimit::path), mounts.keySet().stream())
                .toList());
        for (Mount mount : mounts.values()) {
            if (mount.isStorage()) {
                space.prepare(mount);
                stores.add(new Store(
                        LAST_MEMORY_INDEX + indexes.of(mount.path()),
                        mount.isNetwork() ? NETWORK_DISK : FIXED_DISK,
                        mount.path(),
                        () -> allocationOf(mount)));
            }
        }
        return stores;
    }

    private static void addMemory(
            List<Store> stores, int index, int type, String name, @Nullable Long size, @Nullable Long free) {
        if (size != null && free != null) {
            ScaledSize allocation = ScaledSize.of(1024, size, size - free);
            stores.add(new Store(index, type, name, () -> allocation));
        }
    }

    private @Nullable ScaledSize allocationOf(Mount mount) {
        Volumes.Space sizes = space.of(mount);
        if (sizes == null || sizes.blockSize() <= 0) {
            return null;
        }
        return ScaledSize.of(sizes.blockSize(), sizes.total() / sizes.blockSize(), sizes.used() / sizes.blockSize());
    }
}
