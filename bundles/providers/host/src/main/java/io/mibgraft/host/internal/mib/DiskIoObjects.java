package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.ActivityHistory;
import io.mibgraft.host.internal.linux.DiskActivity;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.StableIndexes;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** UCD-DISKIO-MIB's diskIOTable. */
public final class DiskIoObjects {
    private DiskIoObjects() {}

    public static Mib disks(KernelFiles files, ActivityHistory history) {
        StableIndexes indexes = new StableIndexes();
        Supplier<List<NumberedDisk>> disks = () -> {
            List<DiskActivity> present = DiskActivity.read(files);
            indexes.update(present.stream().map(DiskActivity::device).toList());
            return present.stream()
                    .map(disk -> new NumberedDisk(indexes.of(disk.device()), disk))
                    .toList();
        };
        return HostSmi.part("UCD-DISKIO-MIB", HostSmi.UCD.append(13, 15), "1")
                .table(1, "diskIOTable", disks, table -> {
                    table.index(1, "diskIOIndex", HostSmi.INDEX, NumberedDisk::index)
                            .readable()
                            .column(
                                    2,
                                    "diskIODevice",
                                    Syntax.DISPLAY_STRING,
                                    row -> row.disk().device())
                            .column(
                                    3,
                                    "diskIONRead",
                                    Syntax.COUNTER32,
                                    row -> row.disk().bytesRead())
                            .column(
                                    4,
                                    "diskIONWritten",
                                    Syntax.COUNTER32,
                                    row -> row.disk().bytesWritten())
                            .column(
                                    5,
                                    "diskIOReads",
                                    Syntax.COUNTER32,
                                    row -> row.disk().reads())
                            .column(
                                    6,
                                    "diskIOWrites",
                                    Syntax.COUNTER32,
                                    row -> row.disk().writes())
                            .column(
                                    12,
                                    "diskIONReadX",
                                    Syntax.COUNTER64,
                                    row -> row.disk().bytesRead())
                            .column(
                                    13,
                                    "diskIONWrittenX",
                                    Syntax.COUNTER64,
                                    row -> row.disk().bytesWritten())
                            .column(
                                    14,
                                    "diskIOBusyTime",
                                    Syntax.COUNTER64,
                                    row -> row.disk().busyMillis() * 1000);
                    Map.of(9, 1, 10, 5, 11, 15)
                            .forEach((arc, minutes) -> table.column(
                                    arc,
                                    "diskIOLA" + minutes,
                                    Syntax.integer(0, 100),
                                    row -> history.diskLoad(row.disk().device(), minutes)));
                })
                .build();
    }

    private record NumberedDisk(int index, DiskActivity disk) {}
}
