package io.mibgraft.jvm.mib;

import static io.mibgraft.jvm.mib.Conventions.COUNT;
import static io.mibgraft.jvm.mib.Conventions.NAME;
import static io.mibgraft.jvm.mib.Conventions.POSITION;
import static io.mibgraft.jvm.mib.Conventions.VALID;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryManagerMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.management.RuntimeMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The jvmMemory group: totals, managers, collectors, pools, and which manager has which pool. */
final class MemoryGroup {
    private enum GcCall {
        UNSUPPORTED,
        SUPPORTED,
        START,
        STARTED,
        FAILED
    }

    private record Relation(String manager, String pool) {}

    private final JvmBeans jvm;
    private final MemoryMXBean memory;
    private final Numbering managers;
    private final PoolTable pools;

    MemoryGroup(JvmBeans jvm, PoolTable pools) {
        this.jvm = jvm;
        this.pools = pools;
        memory = jvm.one(MemoryMXBean.class);
        managers = new Numbering(jvm.all(MemoryManagerMXBean.class).stream().map(MemoryManagerMXBean::getName));
    }

    void declare(MibBuilder group) {
        group.scalar(1, "jvmMemoryPendingFinalCount", Syntax.GAUGE32, memory::getObjectPendingFinalizationCount)
                .scalar(2, "jvmMemoryGCVerboseLevel", Conventions.VERBOSE, memory::isVerbose, memory::setVerbose)
                .scalar(
                        3,
                        "jvmMemoryGCCall",
                        Syntax.enumeration(GcCall.class),
                        this::gcSupport,
                        this::collect,
                        MemoryGroup::requireStart);
        usage(group, 10, "jvmMemoryHeap", memory::getHeapMemoryUsage);
        usage(group, 20, "jvmMemoryNonHeap", memory::getNonHeapMemoryUsage);
        group.table(100, "jvmMemManagerTable", () -> jvm.all(MemoryManagerMXBean.class), this::managerColumns)
                .table(101, "jvmMemGCTable", () -> jvm.all(GarbageCollectorMXBean.class), this::collectorColumns)
                .table(110, "jvmMemPoolTable", () -> jvm.all(MemoryPoolMXBean.class), pools::declare)
                .table(120, "jvmMemMgrPoolRelTable", this::relations, this::relationColumns);
    }

    private GcCall gcSupport() {
        boolean disabled = jvm.one(RuntimeMXBean.class).getInputArguments().contains("-XX:+DisableExplicitGC");
        return disabled ? GcCall.UNSUPPORTED : GcCall.SUPPORTED;
    }

    private static void requireStart(GcCall call) {
        if (call != GcCall.START) {
            throw new SnmpException(ErrorStatus.WRONG_VALUE, "only start(3) can be written");
        }
    }

    /** Undo writes the old value, which does nothing: a collection cannot be taken back. */
    private void collect(GcCall call) {
        if (call == GcCall.START) {
            memory.gc();
        }
    }

    private static void usage(MibBuilder group, int arc, String prefix, Supplier<MemoryUsage> usage) {
        group.scalar(arc, prefix + "InitSize", COUNT, () -> usage.get().getInit())
                .scalar(arc + 1L, prefix + "Used", COUNT, () -> usage.get().getUsed())
                .scalar(arc + 2L, prefix + "Committed", COUNT, () -> usage.get().getCommitted())
                .scalar(arc + 3L, prefix + "MaxSize", COUNT, () -> usage.get().getMax());
    }

    private void managerColumns(TableBuilder<MemoryManagerMXBean> table) {
        table.index(1, "jvmMemManagerIndex", POSITION, manager -> managers.of(manager.getName()))
                .column(2, "jvmMemManagerName", NAME, MemoryManagerMXBean::getName)
                .column(3, "jvmMemManagerState", VALID, MemoryManagerMXBean::isValid);
    }

    private void collectorColumns(TableBuilder<GarbageCollectorMXBean> table) {
        table.index("jvmMemManagerIndex", POSITION, collector -> managers.of(collector.getName()))
                .column(2, "jvmMemGCCount", COUNT, GarbageCollectorMXBean::getCollectionCount)
                .column(3, "jvmMemGCTimeMs", COUNT, GarbageCollectorMXBean::getCollectionTime);
    }

    private List<Relation> relations() {
        return jvm.all(MemoryManagerMXBean.class).stream()
                .flatMap(manager ->
                        Arrays.stream(manager.getMemoryPoolNames()).map(pool -> new Relation(manager.getName(), pool)))
                .toList();
    }

    private void relationColumns(TableBuilder<Relation> table) {
        table.index("jvmMemManagerIndex", POSITION, relation -> managers.of(relation.manager()))
                .index("jvmMemPoolIndex", POSITION, relation -> pools.indexOf(relation.pool()))
                .column(2, "jvmMemMgrRelManagerName", NAME, Relation::manager)
                .column(3, "jvmMemMgrRelPoolName", NAME, Relation::pool);
    }
}
