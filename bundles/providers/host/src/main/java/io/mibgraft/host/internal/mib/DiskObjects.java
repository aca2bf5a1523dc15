package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.common.secrets.Secrets;
import io.mibgraft.host.internal.linux.DiskSpace;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.Mount;
import io.mibgraft.host.internal.linux.StableIndexes;
import io.mibgraft.host.internal.linux.Volumes;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.host.internal.settings.Thresholds.DiskLimit;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** UCD-SNMP-MIB's dskTable: the disks that the directives name. */
public final class DiskObjects {
    private record WatchedDisk(DiskLimit limit, List<Mount> listed, int position) {
        static WatchedDisk addedTo(List<Mount> listed, DiskLimit limit, Mount mount) {
            listed.add(mount);
            return new WatchedDisk(limit, listed, listed.size() - 1);
        }

        Mount mount() {
            return listed.get(position);
        }
    }

    private final KernelFiles files;
    private final DiskSpace space;
    private final Supplier<Thresholds> thresholds;
    private List<DiskLimit> named = List.of();
    private StableIndexes others = new StableIndexes();

    public DiskObjects(KernelFiles files, DiskSpace space, Supplier<Thresholds> thresholds) {
        this.files = files;
        this.space = space;
        this.thresholds = thresholds;
    }

    public Mib mib() {
        return HostSmi.ucd("9")
                .table(9, "dskTable", this::disks, table -> {
                    table.index(
                                    1,
                                    "dskIndex",
                                    HostSmi.INDEX,
                                    disk -> disk.limit().index())
                            .readable()
                            .column(
                                    2,
                                    "dskPath",
                                    Syntax.DISPLAY_STRING,
                                    disk -> disk.mount().path())
                            .column(
                                    3,
                                    "dskDevice",
                                    Syntax.DISPLAY_STRING,
                                    disk -> Secrets.mask(disk.mount().device()))
                            .column(
                                    4,
                                    "dskMinimum",
                                    Syntax.INTEGER32,
                                    disk -> disk.limit().kilobytes())
                            .column(
                                    5,
                                    "dskMinPercent",
                                    Syntax.INTEGER32,
                                    disk -> disk.limit().percent())
                            .column(
                                    9,
                                    "dskPercent",
                                    Syntax.INTEGER32,
                                    disk -> figure(disk, sizes -> percent(sizes.used(), sizes.total())))
                            .column(
                                    10,
                                    "dskPercentNode",
                                    Syntax.INTEGER32,
                                    disk -> HostSmi.ifKnown(
                                            space.inodesOf(disk.listed(), disk.position()),
                                            inodes -> percent(inodes.total() - inodes.free(), inodes.total())))
                            .column(
                                    100,
                                    "dskErrorFlag",
                                    HostSmi.ERROR_FLAG,
                                    disk -> figure(
                                            disk,
                                            sizes -> !shortage(disk.limit(), sizes)
                                                    .isEmpty()))
                            .column(
                                    101,
                                    "dskErrorMsg",
                                    Syntax.DISPLAY_STRING,
                                    disk -> figure(disk, sizes -> shortage(disk.limit(), sizes)));
                    size(table, 6, 11, "dskTotal", Volumes.Space::total);
                    size(table, 7, 13, "dskAvail", Volumes.Space::available);
                    size(table, 8, 15, "dskUsed", Volumes.Space::used);
                })
                .build();
    }

    /** Each size has a column that stops at 2 TB, and two more with the halves of its 64 bits. */
    private void size(
            TableBuilder<WatchedDisk> table, int arc, int lowArc, String name, ToLongFunction<Volumes.Space> bytes) {
        ToLongFunction<Volumes.Space> kilobytes = sizes -> bytes.applyAsLong(sizes) / 1024;
        table.column(
                        arc,
                        name,
                        Syntax.INTEGER32,
                        disk -> figure(disk, sizes -> (int) Math.min(Integer.MAX_VALUE, kilobytes.applyAsLong(sizes))))
                .units("kB")
                .column(
                        lowArc,
                        name + "Low",
                        Syntax.UNSIGNED32,
                        disk -> figure(disk, sizes -> kilobytes.applyAsLong(sizes) & 0xFFFF_FFFFL))
                .column(
                        lowArc + 1L,
                        name + "High",
                        Syntax.UNSIGNED32,
                        disk -> figure(disk, sizes -> kilobytes.applyAsLong(sizes) >>> 32));
    }

    private <T> @Nullable T figure(WatchedDisk disk, Function<Volumes.Space, T> figure) {
        return HostSmi.ifKnown(space.of(disk.mount()), figure);
    }

    private List<WatchedDisk> disks() {
        Thresholds wanted = thresholds.get();
        if (!wanted.disks().equals(named)) {
            named = wanted.disks();
            others = new StableIndexes();
        }
        Map<String, Mount> mounts = Mount.read(files);
        List<WatchedDisk> disks = new ArrayList<>();
        List<Mount> listed = new ArrayList<>();
        int lastNamed = 0;
        for (DiskLimit limit : named) {
            Mount mount = mounts.get(limit.path());
            if (mount != null && !mount.isAutomatic()) {
                disks.add(WatchedDisk.addedTo(listed, limit, mount));
            }
            lastNamed = limit.index();
        }
        Integer percent = wanted.allDisks();
        if (percent != null) {
            named.forEach(limit -> mounts.remove(limit.path()));
            others.update(mounts.keySet());
            for (Mount mount : mounts.values()) {
                if (mount.isStorage()) {
                    disks.add(WatchedDisk.addedTo(
                            listed,
                            new DiskLimit(lastNamed + others.of(mount.path()), mount.path(), -1, percent),
                            mount));
                }
            }
        }
        listed.forEach(space::prepare);
        return disks;
    }

    /** Returns snmpd's message for a disk that is too full, or nothing. */
    private static String shortage(DiskLimit limit, Volumes.Space sizes) {
        long kilobytes = sizes.available() / 1024;
        int percent = percent(sizes.available(), sizes.total());
        if (kilobytes < limit.kilobytes()) {
            return limit.path() + ": less than " + limit.kilobytes() + " free (= " + kilobytes + ")";
        }
        return percent < limit.percent()
                ? limit.path() + ": less than " + limit.percent() + "% free (= " + percent + "%)"
                : "";
    }

    private static int percent(long part, long whole) {
        return whole <= 0 ? 0 : (int) Math.round(100.0 * part / whole);
    }
}
