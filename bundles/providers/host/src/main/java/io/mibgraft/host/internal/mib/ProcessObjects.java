package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.ProcessList;
import io.mibgraft.host.internal.linux.ProcessList.RunningProcess;
import io.mibgraft.host.internal.linux.Recent;
import io.mibgraft.host.internal.linux.SystemFacts;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.host.internal.settings.Thresholds.ProcessLimit;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** HOST-RESOURCES-MIB's running software, and UCD-SNMP-MIB's prTable. */
public final class ProcessObjects {
    private static final Syntax<String> COMMAND = Syntax.displayString(0, 128);

    private record ProcessCount(
            ProcessLimit limit, @Nullable Integer count) {
        /** Returns snmpd's message for a count that is out of bounds, or nothing. */
        @Nullable
        String complaint() {
            if (count == null) {
                return null;
            } else if (count < limit.min()) {
                return count == 0
                        ? "No " + limit.name() + " process running"
                        : "Too few " + limit.name() + " running (# = " + count + ")";
            } else if (limit.max() > 0) {
                return count > limit.max() ? "Too many " + limit.name() + " running (# = " + count + ")" : "";
            }
            return limit.min() == 0 && count > 0 ? limit.name() + " process should not be running." : "";
        }
    }

    private ProcessObjects() {}

    public static Mib running(ProcessList list, SystemFacts facts) {
        Supplier<List<RunningProcess>> processes = new Recent<>(list::read);
        return HostSmi.hostResources("4", "5")
                .group(
                        4,
                        "hrSWRun",
                        group -> group.table(
                                2,
                                "hrSWRunTable",
                                processes,
                                table -> table.index(1, "hrSWRunIndex", HostSmi.INDEX, RunningProcess::pid)
                                        .readable()
                                        .column(2, "hrSWRunName", Syntax.displayString(0, 64), RunningProcess::name)
                                        .column(3, "hrSWRunID", Syntax.OBJECT_IDENTIFIER, process -> Oid.ZERO_DOT_ZERO)
                                        .column(4, "hrSWRunPath", COMMAND, process -> words(list, process, 0, 1))
                                        .column(
                                                5,
                                                "hrSWRunParameters",
                                                COMMAND,
                                                process -> words(list, process, 1, Long.MAX_VALUE))
                                        .column(
                                                6,
                                                "hrSWRunType",
                                                HostSmi.labels(
                                                        1, "unknown", "operatingSystem", "deviceDriver", "application"),
                                                process -> process.inKernel() ? 2 : 4)
                                        .column(
                                                7,
                                                "hrSWRunStatus",
                                                HostSmi.labels(1, "running", "runnable", "notRunnable", "invalid"),
                                                ProcessObjects::status)))
                .group(
                        5,
                        "hrSWRunPerf",
                        group -> group.table(
                                1,
                                "hrSWRunPerfTable",
                                processes,
                                table -> table.index("hrSWRunIndex", HostSmi.INDEX, RunningProcess::pid)
                                        .column(
                                                1,
                                                "hrSWRunPerfCPU",
                                                Syntax.INTEGER32,
                                                process -> HostSmi.ifKnown(
                                                        facts.ticksPerSecond(),
                                                        rate -> (int) (process.ticks() * 100 / rate)
                                                                & Integer.MAX_VALUE))
                                        .column(
                                                2,
                                                "hrSWRunPerfMem",
                                                Syntax.INTEGER32,
                                                process -> HostSmi.ifKnown(
                                                        facts.pageSize(),
                                                        page -> HostSmi.ifItFits(
                                                                process.residentPages() * page / 1024)))
                                        .units("KBytes")))
                .build();
    }

    private static @Nullable String words(ProcessList list, RunningProcess process, int first, long count) {
        List<String> command = process.inKernel() ? List.of() : list.commandOf(process.pid());
        return command == null
                ? null
                : command.stream().skip(first).limit(count).collect(Collectors.joining(" "));
    }

    private static int status(RunningProcess process) {
        return switch (process.state()) {
            case 'R' -> 1;
            case 'S', 'I' -> 2;
            case 'D', 'T', 't', 'P' -> 3;
            default -> 4;
        };
    }

    public static Mib counts(ProcessList list, Supplier<Thresholds> thresholds) {
        return HostSmi.ucd("2")
                .table(
                        2,
                        "prTable",
                        () -> count(list, thresholds.get().processes()),
                        table -> table.index(
                                        1,
                                        "prIndex",
                                        HostSmi.INDEX,
                                        row -> row.limit().index())
                                .readable()
                                .column(
                                        2,
                                        "prNames",
                                        Syntax.DISPLAY_STRING,
                                        row -> row.limit().name())
                                .column(
                                        3,
                                        "prMin",
                                        Syntax.INTEGER32,
                                        row -> row.limit().min())
                                .column(
                                        4,
                                        "prMax",
                                        Syntax.INTEGER32,
                                        row -> row.limit().max())
                                .column(5, "prCount", Syntax.INTEGER32, ProcessCount::count)
                                .column(
                                        100,
                                        "prErrorFlag",
                                        HostSmi.ERROR_FLAG,
                                        row -> HostSmi.ifKnown(row.complaint(), text -> !text.isEmpty()))
                                .column(101, "prErrMessage", Syntax.DISPLAY_STRING, ProcessCount::complaint))
                .build();
    }

    private static List<ProcessCount> count(ProcessList list, List<ProcessLimit> limits) {
        Map<String, Integer> counts = new HashMap<>();
        boolean known = !limits.isEmpty() && list.isComplete();
        if (known) {
            list.read().forEach(process -> counts.merge(process.name(), 1, Integer::sum));
        }
        return limits.stream()
                .map(limit -> new ProcessCount(limit, known ? counts.getOrDefault(limit.name(), 0) : null))
                .toList();
    }
}
