package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.common.secrets.Secrets;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.ProcessList;
import io.mibgraft.host.internal.linux.SystemFacts;
import io.mibgraft.smi.Syntax;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** HOST-RESOURCES-MIB's system group. */
public final class SystemObjects {
    private SystemObjects() {}

    public static Mib system(KernelFiles files, SystemFacts facts, ProcessList processes) {
        return HostSmi.hostResources("1")
                .group(
                        1,
                        "hrSystem",
                        group -> group.scalar(1, "hrSystemUptime", Syntax.TIME_TICKS, facts::uptime)
                                .scalar(
                                        2,
                                        "hrSystemDate",
                                        Syntax.DATE_AND_TIME,
                                        () -> OffsetDateTime.now(ZoneId.systemDefault()))
                                .scalar(
                                        4,
                                        "hrSystemInitialLoadParameters",
                                        Syntax.displayString(0, 128),
                                        () -> HostSmi.ifKnown(files.text("proc/cmdline"), Secrets::mask))
                                .scalar(5, "hrSystemNumUsers", Syntax.GAUGE32, facts::sessions)
                                .scalar(
                                        6,
                                        "hrSystemProcesses",
                                        Syntax.GAUGE32,
                                        () -> processes.isComplete()
                                                ? processes.pids().size()
                                                : null)
                                .scalar(7, "hrSystemMaxProcesses", Syntax.INTEGER32, () -> 0)
                                .description("0, which says that the system has no fixed maximum."))
                .build();
    }
}
