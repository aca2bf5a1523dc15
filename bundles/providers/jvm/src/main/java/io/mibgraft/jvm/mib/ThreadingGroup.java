package io.mibgraft.jvm.mib;

import static io.mibgraft.jvm.mib.Conventions.COUNT;
import static io.mibgraft.jvm.mib.Conventions.NAME;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The jvmThreading group. */
final class ThreadingGroup {
    private enum Monitoring {
        UNSUPPORTED(1),
        ENABLED(3),
        DISABLED(4);

        final int number;

        Monitoring(int number) {
            this.number = number;
        }

        static Monitoring of(boolean supported, BooleanSupplier enabled) {
            if (!supported) {
                return UNSUPPORTED;
            }
            return enabled.getAsBoolean() ? ENABLED : DISABLED;
        }

        void requireSettable(Monitoring now) {
            if (this == UNSUPPORTED) {
                throw new SnmpException(ErrorStatus.WRONG_VALUE, "only enabled(3) and disabled(4) can be written");
            }
            if (now == UNSUPPORTED) {
                throw new SnmpException(ErrorStatus.INCONSISTENT_VALUE, "this JVM does not support it");
            }
        }
    }

    /** The MIB numbers these from 1, but makes its bit 1 the top bit. Pollers expect that layout, so they start at 0. */
    private enum StateBit {
        IN_NATIVE,
        SUSPENDED,
        NEW_THREAD,
        RUNNABLE,
        BLOCKED,
        TERMINATED,
        WAITING,
        TIMED_WAITING,
        OTHER
    }

    private static final Syntax<Monitoring> MONITORING = Syntax.enumeration(Monitoring.class, state -> state.number);
    private static final Syntax<Long> THREAD_INDEX = Syntax.octets(8, 8)
            .map(
                    id -> ByteBuffer.allocate(8).putLong(id).array(),
                    bytes -> ByteBuffer.wrap(bytes).getLong());
    private static final Oid THREAD_ID_COLUMN = JvmMib.ROOT.append(1, 3, 10, 1, 2);

    private final ThreadMXBean threads;
    private final PeakReset peakReset;

    ThreadingGroup(JvmBeans jvm) {
        threads = jvm.one(ThreadMXBean.class);
        peakReset = new PeakReset(jvm);
    }

    void declare(MibBuilder group) {
        group.scalar(1, "jvmThreadCount", Syntax.GAUGE32, threads::getThreadCount)
                .scalar(2, "jvmThreadDaemonCount", Syntax.GAUGE32, threads::getDaemonThreadCount)
                .scalar(3, "jvmThreadPeakCount", Syntax.COUNTER32, threads::getPeakThreadCount)
                .scalar(4, "jvmThreadTotalStartedCount", COUNT, threads::getTotalStartedThreadCount)
                .scalar(
                        5,
                        "jvmThreadContentionMonitoring",
                        MONITORING,
                        this::contentionMonitoring,
                        wanted -> threads.setThreadContentionMonitoringEnabled(wanted == Monitoring.ENABLED),
                        wanted -> wanted.requireSettable(contentionMonitoring()))
                .scalar(
                        6,
                        "jvmThreadCpuTimeMonitoring",
                        MONITORING,
                        this::cpuTimeMonitoring,
                        wanted -> threads.setThreadCpuTimeEnabled(wanted == Monitoring.ENABLED),
                        wanted -> wanted.requireSettable(cpuTimeMonitoring()))
                .scalar(
                        7,
                        "jvmThreadPeakCountReset",
                        COUNT,
                        peakReset::last,
                        time -> peakReset.set(time, threads::resetPeakThreadCount))
                .table(10, "jvmThreadInstanceTable", this::liveThreads, this::columns);
    }

    private Monitoring contentionMonitoring() {
        return Monitoring.of(
                threads.isThreadContentionMonitoringSupported(), threads::isThreadContentionMonitoringEnabled);
    }

    private Monitoring cpuTimeMonitoring() {
        return Monitoring.of(threads.isThreadCpuTimeSupported(), threads::isThreadCpuTimeEnabled);
    }

    private List<ThreadInfo> liveThreads() {
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(Objects::nonNull)
                .toList();
    }

    private void columns(TableBuilder<ThreadInfo> table) {
        table.index(1, "jvmThreadInstIndex", THREAD_INDEX, ThreadInfo::getThreadId)
                .column(2, "jvmThreadInstId", COUNT, ThreadInfo::getThreadId)
                .column(3, "jvmThreadInstState", Syntax.bits(StateBit.class), ThreadingGroup::stateOf)
                .column(4, "jvmThreadInstBlockCount", COUNT, ThreadInfo::getBlockedCount)
                .column(5, "jvmThreadInstBlockTimeMs", COUNT, ThreadInfo::getBlockedTime)
                .column(6, "jvmThreadInstWaitCount", COUNT, ThreadInfo::getWaitedCount)
                .column(7, "jvmThreadInstWaitTimeMs", COUNT, ThreadInfo::getWaitedTime)
                .column(8, "jvmThreadInstCpuTimeNs", COUNT, this::cpuTimeOf)
                .column(9, "jvmThreadInstName", NAME, ThreadInfo::getThreadName)
                .column(10, "jvmThreadInstLockName", NAME, thread -> Objects.toString(thread.getLockName(), ""))
                .column(11, "jvmThreadInstLockOwnerPtr", Syntax.OBJECT_IDENTIFIER, ThreadingGroup::lockOwnerOf);
    }

    private long cpuTimeOf(ThreadInfo thread) {
        return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getThreadId()) : 0;
    }

    private static Set<StateBit> stateOf(ThreadInfo thread) {
        Set<StateBit> bits = EnumSet.of(
                switch (thread.getThreadState()) {
                    case NEW -> StateBit.NEW_THREAD;
                    case RUNNABLE -> StateBit.RUNNABLE;
                    case BLOCKED -> StateBit.BLOCKED;
                    case WAITING -> StateBit.WAITING;
                    case TIMED_WAITING -> StateBit.TIMED_WAITING;
                    case TERMINATED -> StateBit.TERMINATED;
                });
        if (thread.isInNative()) {
            bits.add(StateBit.IN_NATIVE);
        }
        if (thread.isSuspended()) {
            bits.add(StateBit.SUSPENDED);
        }
        return bits;
    }

    private static Oid lockOwnerOf(ThreadInfo thread) {
        long owner = thread.getLockOwnerId();
        if (owner < 0) {
            return Oid.ZERO_DOT_ZERO;
        }
        return THREAD_ID_COLUMN.append(Index.of(List.of(THREAD_INDEX)).encode(List.of(THREAD_INDEX.encode(owner))));
    }
}
