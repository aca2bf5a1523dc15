package io.mibgraft.itests.karaf;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.FrameworkWiring;

/** Providers, bundles and settings that change while the container runs. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class HotDeployIT extends WithKaraf {
    private static String log() {
        return Processes.read(Path.of(System.getProperty("karaf.log"), "karaf.log"));
    }

    /** Returns the example bundle as a later release, in which the queue "mail" has become "post". */
    private static InputStream nextRelease() throws IOException {
        Path jar = Files.createTempFile("queues", ".jar");
        Files.copy(Project.example("queues"), jar, StandardCopyOption.REPLACE_EXISTING);
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Path type = zip.getPath("io/mibgraft/example/queues/QueueMib.class");
            Files.writeString(type, Files.readString(type, ISO_8859_1).replace("mail", "post"), ISO_8859_1);
        }
        return Files.newInputStream(jar, StandardOpenOption.DELETE_ON_CLOSE);
    }

    @Test
    public void aProviderBundleIsDeployedUpdatedAndRemoved() throws Exception {
        deployExample();
        assertEquals(
                List.of(
                        "1.0 = Gauge32: 2",
                        "2.1.2.4.109.97.105.108 = Gauge32: 3",
                        "2.1.2.6.111.114.100.101.114.115 = Gauge32: 12"),
                snmpd.client.walk(EXAMPLE + ".1"));
        InputStream next = nextRelease();
        untilStarted(example, () -> example.update(next));
        awaitValue(EXAMPLE + ".1.2.1.2.4.112.111.115.116", "Gauge32: 3");
        example.uninstall();
        awaitValue(QUEUE_COUNT, "No Such Object");
    }

    @Test
    public void aHundredUpdatesUnderPollingGiveNoWrongAnswer() throws Exception {
        deployExample();
        AtomicBoolean updating = new AtomicBoolean(true);
        CompletableFuture<Set<String>> answers = CompletableFuture.supplyAsync(() -> {
            Set<String> seen = new HashSet<>();
            while (updating.get()) {
                seen.addAll(snmpd.client.get(QUEUE_COUNT, PROCESSORS).lines().toList());
            }
            return seen;
        });
        try {
            for (int i = 0; i < 100; i++) {
                untilStarted(example, example::update);
                if (i % 10 == 0) {
                    awaitValue(QUEUE_COUNT, "Gauge32: 2");
                }
            }
        } finally {
            updating.set(false);
        }
        awaitValue(QUEUE_COUNT, "Gauge32: 2");
        Set<String> allowed = Set.of(
                "Gauge32: 2", "No Such Object available on this agent at this OID", snmpd.client.get(PROCESSORS));
        assertTrue("answers: " + answers.get(), allowed.containsAll(answers.get()));
    }

    @Test
    public void theSessionRecoversWhenItsBundlesRestartOrRefresh() throws Exception {
        deployExample();
        for (String name : List.of("io.mibgraft.codec", "io.mibgraft.transport", "io.mibgraft.subagent")) {
            named(name).stop();
            awaitValue(QUEUE_COUNT, "No Such Object");
            named(name).start();
            awaitValue(QUEUE_COUNT, "Gauge32: 2");
        }
        Bundle codec = named("io.mibgraft.codec");
        untilStarted(codec, codec::update);
        CountDownLatch refreshed = new CountDownLatch(1);
        context.getBundle(0)
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.of(codec), event -> refreshed.countDown());
        assertTrue(refreshed.await(1, TimeUnit.MINUTES));
        awaitValue(QUEUE_COUNT, "Gauge32: 2");
    }

    @Test
    public void bundlesStartAndStopWhileTheMasterIsFrozen() throws Exception {
        deployExample();
        snmpd.signal("STOP");
        for (int i = 0; i < 20; i++) {
            example.stop();
            example.start();
        }
        example.stop();
        named("io.mibgraft.subagent").stop();
        named("io.mibgraft.subagent").start();
        assertTrue("nothing waited for the deadline", !log().contains("no answer to"));
        snmpd.signal("CONT");
        awaitValue(PROCESSORS, "INTEGER");
        awaitValue(QUEUE_COUNT, "No Such Object");
    }

    @Test
    public void aFaultySettingLeavesTheSessionAndAGoodOneMovesIt() throws Exception {
        pointAt("tcp:host:none");
        Eventually.shows(HotDeployIT::log, "address: \"tcp:host:none\" is not an AgentX address");
        assertTrue(snmpd.client.get(PROCESSORS).startsWith("INTEGER"));
        try (Snmpd other = new Snmpd().start()) {
            pointAt(other.socket.toString());
            Eventually.shows(() -> other.client.get(PROCESSORS), "INTEGER");
            awaitValue(PROCESSORS, "No Such Object");
        }
    }
}
