package io.mibgraft.jvm.mib;

import static io.mibgraft.jvm.mib.Conventions.COUNT;
import static io.mibgraft.jvm.mib.Conventions.SUPPORTED;

import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.Syntax;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The columns of jvmMemPoolTable. */
final class PoolTable {
    private enum PoolType {
        NONHEAP,
        HEAP
    }

    private static final MemoryUsage UNKNOWN = new MemoryUsage(0, 0, 0, 0);

    private final JvmBeans jvm;
    private final Numbering indexes;
    private final Map<String, PeakReset> resets = new HashMap<>();

    PoolTable(JvmBeans jvm) {
        this.jvm = jvm;
        indexes = new Numbering(jvm.all(MemoryPoolMXBean.class).stream().map(MemoryPoolMXBean::getName));
    }

    int indexOf(String pool) {
        return indexes.of(pool);
    }

    void declare(TableBuilder<MemoryPoolMXBean> table) {
        table.index(1, "jvmMemPoolIndex", Conventions.POSITION, pool -> indexOf(pool.getName()))
                .column(2, "jvmMemPoolName", Conventions.NAME, MemoryPoolMXBean::getName)
                .column(
                        3,
                        "jvmMemPoolType",
                        Syntax.enumeration(PoolType.class),
                        pool -> pool.getType() == MemoryType.HEAP ? PoolType.HEAP : PoolType.NONHEAP)
                .column(4, "jvmMemPoolState", Conventions.VALID, MemoryPoolMXBean::isValid)
                .column(
                        5,
                        "jvmMemPoolPeakReset",
                        COUNT,
                        pool -> resetOf(pool).last(),
                        (pool, time) -> resetOf(pool).set(time, pool::resetPeakUsage))
                .column(
                        10,
                        "jvmMemPoolInitSize",
                        COUNT,
                        pool -> known(pool.getUsage()).getInit());
        usage(table, 11, "jvmMemPool", MemoryPoolMXBean::getUsage);
        usage(table, 21, "jvmMemPoolPeak", MemoryPoolMXBean::getPeakUsage);
        usage(table, 31, "jvmMemPoolCollect", MemoryPoolMXBean::getCollectionUsage);
        threshold(
                table,
                110,
                "jvmMemPool",
                new Threshold(
                        MemoryPoolMXBean::isUsageThresholdSupported,
                        MemoryPoolMXBean::getUsageThreshold,
                        MemoryPoolMXBean::setUsageThreshold,
                        MemoryPoolMXBean::getUsageThresholdCount));
        threshold(
                table,
                131,
                "jvmMemPoolCollect",
                new Threshold(
                        MemoryPoolMXBean::isCollectionUsageThresholdSupported,
                        MemoryPoolMXBean::getCollectionUsageThreshold,
                        MemoryPoolMXBean::setCollectionUsageThreshold,
                        MemoryPoolMXBean::getCollectionUsageThresholdCount));
    }

    private PeakReset resetOf(MemoryPoolMXBean pool) {
        return resets.computeIfAbsent(pool.getName(), name -> new PeakReset(jvm));
    }

    private static MemoryUsage known(@Nullable MemoryUsage usage) {
        return usage == null ? UNKNOWN : usage;
    }

    private static void usage(
            TableBuilder<MemoryPoolMXBean> table,
            long arc,
            String prefix,
            Function<MemoryPoolMXBean, @Nullable MemoryUsage> usage) {
        table.column(
                        arc,
                        prefix + "Used",
                        COUNT,
                        pool -> known(usage.apply(pool)).getUsed())
                .column(
                        arc + 1,
                        prefix + "Committed",
                        COUNT,
                        pool -> known(usage.apply(pool)).getCommitted())
                .column(
                        arc + 2,
                        prefix + "MaxSize",
                        COUNT,
                        pool -> known(usage.apply(pool)).getMax());
    }

    private record Threshold(
            Predicate<MemoryPoolMXBean> supported,
            ToLongFunction<MemoryPoolMXBean> level,
            BiConsumer<MemoryPoolMXBean, Long> setLevel,
            ToLongFunction<MemoryPoolMXBean> crossings) {

        Function<MemoryPoolMXBean, Long> orZero(ToLongFunction<MemoryPoolMXBean> getter) {
            return pool -> supported.test(pool) ? getter.applyAsLong(pool) : 0;
        }

        void check(MemoryPoolMXBean pool, long bytes) {
            if (!supported.test(pool)) {
                throw new IllegalArgumentException(pool.getName() + " does not support this threshold");
            }
            long max = known(pool.getUsage()).getMax();
            if (max >= 0 && bytes > max) {
                throw new IllegalArgumentException(pool.getName() + " holds at most " + max + " bytes");
            }
        }
    }

    private static void threshold(TableBuilder<MemoryPoolMXBean> table, long arc, String prefix, Threshold threshold) {
        table.column(
                        arc,
                        prefix + "Threshold",
                        COUNT,
                        threshold.orZero(threshold.level()),
                        threshold.setLevel(),
                        threshold::check)
                .column(arc + 1, prefix + "ThreshdCount", COUNT, threshold.orZero(threshold.crossings()))
                .column(arc + 2, prefix + "ThreshdSupport", SUPPORTED, threshold.supported()::test);
    }
}
