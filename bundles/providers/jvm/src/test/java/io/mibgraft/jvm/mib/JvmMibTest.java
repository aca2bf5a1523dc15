package io.mibgraft.jvm.mib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.Notification;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.testkit.MibTester;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JvmMibTest {
    private final Mib mib = new JvmMib().mib();

    private Value cell(String column, Thread thread) {
        long id = thread.getId();
        return mib.tree().get(mib.object(column).orElseThrow().oid().append(0, 0, 0, 0, 0, 0, id >> 8, id & 0xFF));
    }

    @Test
    void aBlockedThreadShowsItsStateAndPointsAtTheOwnerOfItsLock() throws InterruptedException {
        Object lock = new Object();
        Thread blocked = new Thread(
                () -> {
                    synchronized (lock) {
                        lock.notifyAll();
                    }
                },
                "blöcked");
        synchronized (lock) {
            blocked.start();
            await().until(() -> blocked.getState() == Thread.State.BLOCKED);
            assertThat(cell("jvmThreadInstName", blocked)).isEqualTo(OctetString.of("blöcked"));
            assertThat(cell("jvmThreadInstState", blocked)).isEqualTo(OctetString.of(new byte[] {0x08, 0}));
            Oid owner = Syntax.OBJECT_IDENTIFIER.decode(cell("jvmThreadInstLockOwnerPtr", blocked));
            assertThat(mib.tree().get(owner))
                    .isEqualTo(new Value.Counter64(Thread.currentThread().getId()));
        }
        blocked.join();
    }

    @Test
    void theWritableObjectsActOnTheJvm() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        try (MibTester jvm = MibTester.of(mib)) {
            jvm.set("jvmThreadContentionMonitoring", new Value.Integer32(3));
            assertThat(threads.isThreadContentionMonitoringEnabled()).isTrue();
            jvm.set("jvmThreadCpuTimeMonitoring", new Value.Integer32(4));
            assertThat(threads.isThreadCpuTimeEnabled()).isFalse();
            jvm.set("jvmClassesVerboseLevel", false);
            jvm.set("jvmMemoryGCVerboseLevel", false);

            long before = collections();
            jvm.set("jvmMemoryGCCall", new Value.Integer32(3));
            assertThat(collections()).isGreaterThan(before);
            assertThatThrownBy(() -> jvm.set("jvmMemoryGCCall", new Value.Integer32(4)))
                    .hasMessageContaining("wrongValue");
            assertThatThrownBy(() -> jvm.set("jvmThreadCpuTimeMonitoring", new Value.Integer32(1)))
                    .hasMessageContaining("wrongValue");
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    @Test
    void onlyALaterTimeResetsAPeak() {
        try (MibTester jvm = MibTester.of(mib)) {
            long started = jvm.get("jvmThreadPeakCountReset", Conventions.COUNT);
            jvm.set("jvmThreadPeakCountReset", started);
            assertThat(jvm.get("jvmThreadPeakCountReset", Conventions.COUNT)).isEqualTo(started);
            jvm.set(
                    jvm.bind("jvmThreadPeakCountReset", Long.MAX_VALUE),
                    jvm.bind("jvmMemPoolPeakReset", Long.MAX_VALUE, 1));
            assertThat(jvm.get("jvmThreadPeakCountReset", Conventions.COUNT))
                    .isBetween(started + 1, System.currentTimeMillis());
            assertThat(jvm.get("jvmMemPoolPeakReset", Conventions.COUNT, 1)).isGreaterThan(started);
            assertThat(jvm.get("jvmMemPoolPeakReset", Conventions.COUNT, 2)).isEqualTo(started);
        }
    }

    @Test
    void crossingAThresholdSendsItsNotification() {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans();
        int old = 1
                + pools.indexOf(pools.stream()
                        .filter(pool -> pool.isUsageThresholdSupported() && pool.isCollectionUsageThresholdSupported())
                        .findFirst()
                        .orElseThrow());
        int eden = 1
                + pools.indexOf(pools.stream()
                        .filter(pool -> !pool.isUsageThresholdSupported())
                        .findFirst()
                        .orElseThrow());
        try (JvmMib provider = new JvmMib();
                MibTester jvm = MibTester.of(provider)) {
            assertThatThrownBy(() -> jvm.set("jvmMemPoolThreshold", 1L, eden))
                    .hasMessageContaining("inconsistentValue");
            jvm.set(jvm.bind("jvmMemPoolThreshold", 1L, old), jvm.bind("jvmMemPoolCollectThreshold", 1L, old));
            jvm.set("jvmMemoryGCCall", new Value.Integer32(3));
            Map<Oid, Notification> sent = new HashMap<>();
            while (sent.size() < 2) {
                Notification next = jvm.nextNotification();
                sent.put(next.trapOid(), next);
            }
            jvm.set(jvm.bind("jvmMemPoolThreshold", 0L, old), jvm.bind("jvmMemPoolCollectThreshold", 0L, old));
            assertThat(sent.get(JvmMib.ROOT.append(2, 2, 1, 0, 1)).varBinds())
                    .map(VarBind::name)
                    .endsWith(
                            jvm.oid("jvmMemPoolName", old),
                            jvm.oid("jvmMemPoolUsed", old),
                            jvm.oid("jvmMemPoolThreshdCount", old));
            assertThat(sent.get(JvmMib.ROOT.append(2, 2, 1, 0, 2)).varBinds())
                    .map(VarBind::name)
                    .endsWith(jvm.oid("jvmMemPoolCollectUsed", old), jvm.oid("jvmMemPoolCollectThreshdCount", old));
        }
    }

    @Test
    void anUndefinedMaximumIsZero() {
        assertThat(Conventions.COUNT.encode(-1L)).isEqualTo(new Value.Counter64(0));
    }

    @Test
    void everyObjectOfTheStandardIsDeclaredAsItSays() throws IOException {
        Path standard = Path.of("../../../../shared/data/jvm-management-mib.tsv");
        assumeTrue(Files.exists(standard), "needs the list of standard objects at " + standard);
        List<String[]> rows = Files.readAllLines(standard).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[2].equals("scalar") || row[2].equals("column"))
                .toList();
        assertThat(mib.objects().stream().filter(object -> object.syntax().isPresent()))
                .hasSameSizeAs(rows);
        for (String[] row : rows) {
            MibObject object = mib.object(row[0]).orElseThrow();
            Syntax<?> syntax = object.syntax().orElseThrow();
            assertThat(object.oid()).as(row[0]).hasToString(row[1]);
            assertThat(syntax.type())
                    .as(row[0])
                    .hasToString(row[3].replace("Integer32", "Integer").replaceAll("OCTET STRING|BITS", "OctetString"));
            assertThat(object.access().name()).as(row[0]).isEqualToIgnoringCase(row[5].replace('-', '_'));
            if (row[3].equals("Integer32") && row[4].contains("(")) {
                assertThat(syntax.labels().entrySet().stream()
                                .map(label -> label.getValue() + "(" + label.getKey() + ")"))
                        .containsExactly(row[4].split(",", -1));
            }
        }
    }
}
