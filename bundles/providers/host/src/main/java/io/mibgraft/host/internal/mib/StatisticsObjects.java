package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.host.internal.linux.Activity;
import io.mibgraft.host.internal.linux.Activity.Time;
import io.mibgraft.host.internal.linux.ActivityHistory;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.Recent;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** UCD-SNMP-MIB's systemStats group. */
public final class StatisticsObjects {
    private final Supplier<Activity> activity;
    private final Supplier<Activity> withPaging;
    private final ActivityHistory history;

    public StatisticsObjects(KernelFiles files, ActivityHistory history) {
        this.activity = new Recent<>(() -> Activity.withoutPaging(files));
        this.withPaging = new Recent<>(() -> Activity.read(files));
        this.history = history;
    }

    public Mib mib() {
        return HostSmi.ucd("11")
                .group(11, "systemStats", group -> {
                    group.scalar(1, "ssIndex", Syntax.INTEGER32, () -> 1)
                            .scalar(2, "ssErrorName", Syntax.DISPLAY_STRING, () -> "systemStats")
                            .scalar(9, "ssCpuUser", Syntax.INTEGER32, () -> history.percent(Activity.ALL, Time.USER))
                            .scalar(
                                    10,
                                    "ssCpuSystem",
                                    Syntax.INTEGER32,
                                    () -> history.percent(Activity.ALL, Time.SYSTEM))
                            .scalar(11, "ssCpuIdle", Syntax.INTEGER32, () -> history.percent(Activity.ALL, Time.IDLE))
                            .scalar(67, "ssCpuNumCpus", Syntax.INTEGER32, this::processorCount);
                    events(group, "pswpin", 3, "ssSwapIn", 62, "ssRawSwapIn");
                    events(group, "pswpout", 4, "ssSwapOut", 63, "ssRawSwapOut");
                    events(group, "pgpgout", 5, "ssIOSent", 57, "ssIORawSent");
                    events(group, "pgpgin", 6, "ssIOReceive", 58, "ssIORawReceived");
                    events(group, "intr", 7, "ssSysInterrupts", 59, "ssRawInterrupts");
                    events(group, "ctxt", 8, "ssSysContext", 60, "ssRawContexts");
                    ticks(group, 50, "ssCpuRawUser", Time.USER);
                    ticks(group, 51, "ssCpuRawNice", Time.NICE);
                    ticks(group, 52, "ssCpuRawSystem", Time.SYSTEM);
                    ticks(group, 53, "ssCpuRawIdle", Time.IDLE);
                    ticks(group, 54, "ssCpuRawWait", Time.WAIT);
                    ticks(group, 56, "ssCpuRawInterrupt", Time.INTERRUPT);
                    ticks(group, 61, "ssCpuRawSoftIRQ", Time.SOFT_INTERRUPT);
                    ticks(group, 64, "ssCpuRawSteal", Time.STEAL);
                    ticks(group, 65, "ssCpuRawGuest", Time.GUEST);
                    ticks(group, 66, "ssCpuRawGuestNice", Time.GUEST_NICE);
                })
                .build();
    }

    private void events(MibBuilder group, String event, int rateArc, String rate, int counterArc, String counter) {
        Supplier<Activity> source = Activity.isPaging(event) ? withPaging : activity;
        group.scalar(rateArc, rate, Syntax.INTEGER32, () -> HostSmi.ifItFits(history.perSecond(event)))
                .scalar(
                        counterArc,
                        counter,
                        Syntax.COUNTER32,
                        () -> source.get().count(event));
    }

    private void ticks(MibBuilder group, int arc, String name, Time time) {
        group.scalar(arc, name, Syntax.COUNTER32, () -> activity.get().ticks(Activity.ALL, time));
    }

    private @Nullable Integer processorCount() {
        List<Integer> processors = activity.get().processors();
        return processors.isEmpty() ? null : processors.size();
    }
}
