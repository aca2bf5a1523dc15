package io.mibgraft.itests.karaf;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.apache.karaf.features.FeaturesService;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.FrameworkWiring;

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
        assertLevelWith(before, 0);
    }

    @Test
    public void updatesOfTheBuiltInProvidersLeaveEverythingLevel() throws Exception {
        Path etc = Path.of(System.getProperty("karaf.etc"));
        String endpoint = "127.0.0.1:" + Processes.freePort();
        Files.write(
                etc.resolve("io.mibgraft.master.cfg"),
                List.of(
                        "agentAddress = " + endpoint,
                        "rocommunity = public",
                        "extend = ." + Project.EXAMPLE + ".60 a /bin/echo served"));
        Files.writeString(etc.resolve("io.mibgraft.alarms-leaks.cfg"), "busy.when = jvmThreadCount > 0\n");
        features.installFeatures(
                Set.of("agentx-host", "agentx-exec", "agentx-alarms", "agentx-jmx-presets"),
                EnumSet.of(FeaturesService.Option.NoAutoRefreshBundles));
        pointAt("embedded");
        Client client = Client.v2c(endpoint, "public").with("-t", "1");
        updateProviders(client, 2);
        Levels before = levels();
        updateProviders(client, 8);
        // Of these 40, the JDK keeps the ones that began its threads for child processes, and the last in a record's
        // cache.
        assertLevelWith(before, 4);
    }

    /** After each round, every provider has been at work. */
    private void updateProviders(Client client, int times) throws Exception {
        Map<String, String> classes = Map.of(
                "host", "HostComponent", "exec", "ExecComponent", "alarms", "AlarmsComponent", "jmx", "JmxComponent");
        for (int i = 0; i < times; i++) {
            for (String name : classes.keySet()) {
                Bundle bundle = named("io.mibgraft." + name);
                loaders.add(
                        new WeakReference<>(bundle.loadClass("io.mibgraft." + name + ".internal." + classes.get(name))
                                .getClassLoader()));
                untilStarted(bundle, bundle::update);
            }
            CountDownLatch refreshed = new CountDownLatch(1);
            context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
            assertTrue(refreshed.await(1, TimeUnit.MINUTES));
            Eventually.holds(() -> {
                String values = client.get(
                        "1.3.6.1.4.1.2021.10.1.2.1",
                        Project.EXAMPLE + ".60.3.1.1.1.97",
                        "1.3.6.1.4.1.8072.9999.9999.2.3.1.0");
                assertEquals("STRING: \"Load-1\"\nSTRING: \"served\"\nGauge32: 1", values);
                assertTrue(client.walk("1.3.6.1.4.1.8072.9999.9999.10").size() > 5
                        && client.walk("1.3.6.1.2.1.25.2").size() > 5);
            });
        }
    }

    private void assertLevelWith(Levels before, int keptLoaders) {
        Eventually.holds(() -> {
            Levels after = Processes.unchecked(this::levels);
            String both = before + " became " + after;
            List<ClassLoader> kept = loaders.stream()
                    .map(WeakReference::get)
                    .filter(Objects::nonNull)
                    .toList();
            assertTrue("class loaders that are still there: " + kept, kept.size() <= keptLoaders);
            assertTrue(both, after.threads() <= before.threads() + 4);
            assertTrue(both, after.descriptors() <= before.descriptors() + 4);
            assertTrue(both, after.heapBytes() <= before.heapBytes() + (2 << 20));
            assertTrue(both, after.bufferBytes() <= before.bufferBytes() + (256 << 10));
            System.out.println(both);
        });
    }
}
