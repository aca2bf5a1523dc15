package io.mibgraft.itests.karaf;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;

/** Nothing piles up, however often providers and sessions come and go. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class LeaksIT extends WithKaraf {
    private static final String SUBAGENT = "io.mibgraft:type=Subagent";

    private record Levels(int threads, int descriptors, long heapBytes, long bufferBytes) {}

    private final List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

    private void churn(int times) throws Exception {
        for (int i = 0; i < times; i++) {
            loaders.add(new WeakReference<>(
                    example.loadClass("io.mibgraft.example.queues.QueueMib").getClassLoader()));
            untilStarted(example, example::update);
            long opened = sessionsOpened();
            ManagementFactory.getPlatformMBeanServer().invoke(new ObjectName(SUBAGENT), "reconnect", null, null);
            Eventually.until(() -> sessionsOpened() > opened);
            awaitValue(QUEUE_COUNT, "Gauge32: 2");
        }
    }

    private static long sessionsOpened() throws Exception {
        return (long) ((CompositeData)
                        ManagementFactory.getPlatformMBeanServer().getAttribute(new ObjectName(SUBAGENT), "Status"))
                .get("sessionsOpened");
    }

    private Levels levels() throws Exception {
        ManagementFactory.getMemoryMXBean().gc();
        Object allocator = named("io.mibgraft.netty")
                .loadClass("io.netty.buffer.ByteBufAllocator")
                .getField("DEFAULT")
                .get(null);
        Object metric = allocator.getClass().getMethod("metric").invoke(allocator);
        Class<?> type = named("io.mibgraft.netty").loadClass("io.netty.buffer.ByteBufAllocatorMetric");
        return new Levels(
                ManagementFactory.getThreadMXBean().getThreadCount(),
                new File("/proc/self/fd").list().length,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                (long) type.getMethod("usedDirectMemory").invoke(metric)
                        + (long) type.getMethod("usedHeapMemory").invoke(metric));
    }

    @Test
    public void fiveHundredRedeploysAndReconnectsLeaveEverythingLevel() throws Exception {
        deployExample();
        churn(20);
        Levels before = levels();
        churn(500);
        Eventually.holds(() -> {
            Levels after = Processes.unchecked(this::levels);
            String both = before + " became " + after;
            assertEquals(
                    "class loaders that are still there",
                    0,
                    loaders.stream().filter(loader -> loader.get() != null).count());
            assertTrue(both, after.threads() <= before.threads() + 4);
            assertTrue(both, after.descriptors() <= before.descriptors() + 4);
            assertTrue(both, after.heapBytes() <= before.heapBytes() + (2 << 20));
            assertTrue(both, after.bufferBytes() <= before.bufferBytes() + (256 << 10));
            System.out.println(both);
        });
    }
}
