package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.Activity;
import io.mibgraft.host.internal.linux.ActivityHistory;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.Recent;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** HOST-RESOURCES-MIB's hrProcessorTable, and the processors' rows of hrDeviceTable. */
public final class ProcessorObjects {
    /** The hrDeviceIndex of processor 0. */
    private static final int FIRST_INDEX = 3 << 16;

    private static final int RUNNING = 2;

    private ProcessorObjects() {}

    public static Mib processors(KernelFiles files, ActivityHistory history) {
        Supplier<List<Integer>> processors = () -> Activity.withoutPaging(files).processors();
        Supplier<Map<Integer, String>> models = new Recent<>(() -> models(files));
        return HostSmi.hostResources("3.2", "3.3")
                .group(
                        3,
                        "hrDevice",
                        group -> group.table(
                                2,
                                "hrDeviceTable",
                                processors,
                                table -> table.index(1, "hrDeviceIndex", HostSmi.INDEX, number -> FIRST_INDEX + number)
                                        .readable()
                                        .column(
                                                2,
                                                "hrDeviceType",
                                                Syntax.OBJECT_IDENTIFIER,
                                                number -> HostSmi.HOST.append(3, 1, 3))
                                        .column(
                                                3,
                                                "hrDeviceDescr",
                                                Syntax.displayString(0, 64),
                                                number -> models.get().getOrDefault(number, ""))
                                        .column(4, "hrDeviceID", Syntax.OBJECT_IDENTIFIER, number -> Oid.ZERO_DOT_ZERO)
                                        .column(
                                                5,
                                                "hrDeviceStatus",
                                                HostSmi.labels(1, "unknown", "running"),
                                                number -> RUNNING)
                                        .augmentedBy(
                                                3,
                                                "hrProcessorTable",
                                                more -> more.column(
                                                                1,
                                                                "hrProcessorFrwID",
                                                                Syntax.OBJECT_IDENTIFIER,
                                                                number -> Oid.ZERO_DOT_ZERO)
                                                        .column(
                                                                2,
                                                                "hrProcessorLoad",
                                                                Syntax.integer(0, 100),
                                                                number -> HostSmi.ifKnown(
                                                                        history.percent(number, Activity.Time.IDLE),
                                                                        idle -> 100 - idle)))))
                .build();
    }

    /** Returns the maker and the model of each processor, where the kernel tells them. */
    private static Map<Integer, String> models(KernelFiles files) {
        Map<Integer, String> models = new HashMap<>();
        int number = 0;
        for (String line : files.lines("proc/cpuinfo")) {
            String value = line.substring(line.indexOf(':') + 1).strip();
            if (line.startsWith("processor") && value.matches("\\d{1,5}")) {
                number = Integer.parseInt(value);
            } else if (line.startsWith("vendor_id") || line.startsWith("model name")) {
                models.merge(number, value, (maker, model) -> maker + ": " + model);
            }
        }
        return models;
    }
}
