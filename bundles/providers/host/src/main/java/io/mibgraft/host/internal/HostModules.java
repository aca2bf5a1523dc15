package io.mibgraft.host.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.ActivityHistory;
import io.mibgraft.host.internal.linux.DiskSpace;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.NetworkDevice;
import io.mibgraft.host.internal.linux.ProcessList;
import io.mibgraft.host.internal.linux.Recent;
import io.mibgraft.host.internal.linux.SystemFacts;
import io.mibgraft.host.internal.linux.Volumes;
import io.mibgraft.host.internal.mib.AddressObjects;
import io.mibgraft.host.internal.mib.DiskIoObjects;
import io.mibgraft.host.internal.mib.DiskObjects;
import io.mibgraft.host.internal.mib.InterfaceObjects;
import io.mibgraft.host.internal.mib.LoadObjects;
import io.mibgraft.host.internal.mib.MemoryObjects;
import io.mibgraft.host.internal.mib.ProcessObjects;
import io.mibgraft.host.internal.mib.ProcessorObjects;
import io.mibgraft.host.internal.mib.StatisticsObjects;
import io.mibgraft.host.internal.mib.StorageObjects;
import io.mibgraft.host.internal.mib.SystemObjects;
import io.mibgraft.host.internal.settings.Thresholds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The host's modules, and the sources that they share. Each is a provider of its own, so none waits for another. */
final class HostModules implements AutoCloseable {
    final ActivityHistory history;

    /** The modules of one group share indexes or row names, so they are served together or not at all. */
    final Map<String, List<Mib>> groups = new LinkedHashMap<>();

    private final DiskSpace space;
    private final ProcessList processes;

    HostModules(KernelFiles files, Volumes volumes, Supplier<Thresholds> thresholds) {
        history = new ActivityHistory(files);
        space = new DiskSpace(volumes);
        processes = new ProcessList(files);
        SystemFacts facts = new SystemFacts();
        Supplier<List<NetworkDevice>> devices = new Recent<>(() -> NetworkDevice.read(files));
        groups.put(
                "interfaces",
                List.of(
                        InterfaceObjects.interfaces(devices),
                        InterfaceObjects.ethernet(devices),
                        AddressObjects.addresses()));
        groups.put("system", List.of(SystemObjects.system(files, facts, processes)));
        groups.put(
                "storage",
                List.of(
                        new StorageObjects(files, space, thresholds).mib(),
                        new DiskObjects(files, space, thresholds).mib()));
        groups.put("processors", List.of(ProcessorObjects.processors(files, history)));
        groups.put("processes", List.of(ProcessObjects.running(processes, facts)));
        groups.put("process counts", List.of(ProcessObjects.counts(processes, thresholds)));
        groups.put("memory", List.of(new MemoryObjects(files, thresholds).mib()));
        groups.put("load", List.of(LoadObjects.loads(files, thresholds)));
        groups.put("statistics", List.of(new StatisticsObjects(files, history).mib()));
        groups.put("disk traffic", List.of(DiskIoObjects.disks(files, history)));
    }

    @Override
    public void close() {
        space.close();
        processes.close();
    }
}
