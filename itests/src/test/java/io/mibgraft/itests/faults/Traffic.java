package io.mibgraft.itests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** Managers that walk and set the {@link Ledger} without pause, and keep whatever wrong answer they get. */
final class Traffic implements AutoCloseable {
    private static final String ROOT = Project.EXAMPLE + ".50";
    private static final String FIRST = ROOT + ".1.1.0";
    private static final String SECOND = ROOT + ".2.1.0";
    private static final String SAME = "INTEGER: (\\d+)\nINTEGER: \\1";

    private final Client client;
    private final Snmptrapd traps;
    private final List<String> wrong = new CopyOnWriteArrayList<>();
    private final AtomicInteger number = new AtomicInteger(1);
    private final Lock setting = new ReentrantLock(true);
    private final ExecutorService managers = Executors.newCachedThreadPool();
    private volatile boolean running = true;

    Traffic(Client client, Snmptrapd traps) {
        this.client = client.with("-t", "1");
        this.traps = traps;
        repeat(this::walk);
        // A SET is sent only while both numbers are the same, so that none can hide an earlier one that was half
        // applied.
        repeat(() -> alone(() -> {
            if (this.client.get(FIRST, SECOND).matches(SAME)) {
                set(number.incrementAndGet());
            }
        }));
    }

    private void repeat(Runnable request) {
        managers.execute(() -> {
            while (running) {
                request.run();
                LockSupport.parkNanos(30_000_000);
            }
        });
    }

    private void alone(Runnable request) {
        setting.lock();
        try {
            request.run();
        } finally {
            setting.unlock();
        }
    }

    /** A fault may end a walk early or with an error, but never gives a value that is wrong or out of order. */
    private List<String> walk() {
        List<String> lines = client.walk(ROOT + ".3.1.1.1");
        lines.stream()
                .filter(line -> line.contains("not increasing")
                        || (line.contains(" = ") && !line.matches("(\\d+) = INTEGER: -\\1")))
                .forEach(wrong::add);
        return lines;
    }

    private String set(int value) {
        return client.set(FIRST, "i", "" + value, SECOND, "i", "" + value);
    }

    /** Waits until both numbers are the same, the table is whole, and a SET and its notification get through. */
    void awaitRecovery(String after, Runnable watchdog) {
        alone(() -> {
            try {
                // No SET is sent meanwhile, so one that was half applied would stay so.
                Consumer<Runnable> eventually = check -> Eventually.holds(() -> {
                    watchdog.run();
                    check.run();
                });
                eventually.accept(() -> assertThat(client.get(FIRST, SECOND)).matches(SAME));
                eventually.accept(() -> assertThat(walk()).hasSize(100));
                eventually.accept(() -> {
                    int value = number.updateAndGet(last -> last / 3 * 3 + 4);
                    assertThat(set(value)).endsWith("INTEGER: " + value);
                    await().pollDelay(Duration.ZERO)
                            .pollInterval(Duration.ofMillis(10))
                            .ignoreExceptions()
                            .atMost(Duration.ofSeconds(30))
                            .until(() -> traps.received().contains(".4." + value + " = "));
                });
            } catch (RuntimeException e) {
                throw new AssertionError("no recovery after " + after, e);
            }
        });
        assertThat(wrong).as("wrong answers, up to " + after).isEmpty();
    }

    @Override
    public void close() {
        running = false;
        managers.shutdown();
        assertThat(Processes.unchecked(() -> managers.awaitTermination(1, TimeUnit.MINUTES)))
                .isTrue();
        assertThat(traps.received().lines().filter(line -> line.contains(ROOT + ".4.")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*\\.4\\.(\\d+) = INTEGER: -\\1"));
    }
}
