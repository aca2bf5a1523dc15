package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Outcomes;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A faulty provider costs only its own objects. */
class IsolationIT extends WithSnmpd {
    @Test
    void anUncachedTableIsWalkedFromOutsideItsRegionAndListedOnceForEachRequest() {
        AtomicInteger listings = new AtomicInteger();
        local.publish(LocalSubagent.module(8)
                .maxAge(Duration.ZERO)
                .<Integer>table(
                        1,
                        "liveTable",
                        () -> List.of(listings.incrementAndGet()),
                        table -> table.index("liveIndex", Syntax.INTEGER32, row -> 1)
                                .column(1, "liveFirst", Syntax.INTEGER32, row -> row)
                                .column(2, "liveSecond", Syntax.INTEGER32, row -> row)));
        Eventually.shows(() -> snmpd.client.next(Project.EXAMPLE + ".7.9"), ".8.1.1.1.1 = INTEGER");
        assertThat(snmpd.client.get(Project.EXAMPLE + ".8.1.1.1.1", Project.EXAMPLE + ".8.1.1.2.1"))
                .matches("(INTEGER: \\d+)\n\\1");
    }

    @Test
    void busyPollersOfASlowGetterStarveNeitherEachOtherNorASet() {
        AtomicInteger value = new AtomicInteger();
        local.publish(LocalSubagent.module(7)
                .maxAge(Duration.ZERO)
                .scalar(
                        1,
                        "slow",
                        Syntax.INTEGER32,
                        () -> {
                            LockSupport.parkNanos(5_000_000);
                            return value.get();
                        },
                        value::set));
        Oid slow = LocalSubagent.EXAMPLE.append(7, 1, 0);
        Eventually.shows(() -> snmpd.client.get(slow.toString()), "INTEGER: 0");
        SubagentRuntime runtime = local.subagent.runtime();
        CountDownLatch polled = new CountDownLatch(20);
        List<CompletableFuture<Void>> pollers = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> {
                            while (!runtime.get("", List.of(slow))
                                    .get(0)
                                    .value()
                                    .equals(new Value.Integer32(1))) {
                                polled.countDown();
                            }
                        },
                        task -> new Thread(task).start()))
                .limit(4)
                .toList();
        Eventually.until(() -> polled.getCount() == 0);
        assertThat(snmpd.client.set(slow.toString(), "i", "1")).endsWith("INTEGER: 1");
        pollers.forEach(Outcomes::resultOf);
    }

    @Test
    void aTableThatChangesDuringAWalkStillWalksInOrder() {
        Random random = new Random(8);
        local.publish(LocalSubagent.module(9)
                .maxAge(Duration.ofMillis(5))
                .<Integer>table(
                        1,
                        "changingTable",
                        () -> random.ints(1500, 1, 4000).distinct().boxed().toList(),
                        table -> table.index("changingIndex", Syntax.INTEGER32, row -> row)
                                .column(1, "changingValue", Syntax.INTEGER32, row -> -row)));
        Eventually.until(() -> !snmpd.client.walk(Project.EXAMPLE + ".9").isEmpty());
        List<String> walk = snmpd.client.walk(Project.EXAMPLE + ".9.1.1.1");
        assertThat(walk).hasSizeGreaterThan(1000).allMatch(line -> line.matches("(\\d+) = INTEGER: -\\1"));
        assertThat(walk.stream()
                        .map(line -> Integer.parseInt(line.replaceFirst(" .*", "")))
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aThrowingGetterGivesGenErrAtItsOwnIndexAndIsLoggedOnce() {
        AtomicBoolean broken = new AtomicBoolean(true);
        serve(text(1, "well"));
        serve(text(2, "before").scalar(2, "broken", Syntax.INTEGER32, () -> {
            if (broken.get()) {
                throw new NoClassDefFoundError("gone");
            }
            return 7;
        }));
        for (int i = 0; i < 3; i++) {
            assertThat(client.get(oid("1.1.0"), oid("2.2.0"), oid("2.1.0")))
                    .contains("genError", "Failed object: ." + oid("2.2.0"));
        }
        assertThat(client.run("snmpwalk", Project.EXAMPLE)).contains("well", "before", "genError");
        assertThat(local.log()).containsOnlyOnce("TEST-2-MIB of test gives genErr at " + oid("2.2.0"));
        broken.set(false);
        assertThat(client.get(oid("2.2.0"))).isEqualTo("INTEGER: 7");
        assertThat(local.log()).contains("again").containsOnlyOnce("is open with");
    }

    @Test
    void aSleepingProviderGivesGenErrWhileAnotherAnswersAndTheSessionStays() throws Exception {
        CountDownLatch wake = new CountDownLatch(1);
        AtomicInteger calls = new AtomicInteger();
        serve(text(1, "well"));
        serve(module(2).scalar(1, "asleep", Syntax.TRUTH_VALUE, () -> {
            calls.incrementAndGet();
            return Processes.unchecked(() -> wake.await(30, TimeUnit.SECONDS));
        }));
        CompletableFuture<String> slow = CompletableFuture.supplyAsync(() -> client.get(oid("2.1.0")));
        Eventually.until(() -> calls.get() == 1);
        assertThat(client.get(oid("1.1.0"))).contains("well");
        assertThat(slow).isNotDone();

        assertThat(slow.get()).contains("genError");
        assertThat(client.get(oid("2.1.0"))).contains("genError");
        assertThat(calls)
                .as("snmpd's retries and later requests do not stack calls")
                .hasValue(1);
        wake.countDown();
        Eventually.shows(() -> client.get(oid("2.1.0")), "INTEGER: 1");
        assertThat(local.log()).contains("no answer within 4000 ms").containsOnlyOnce("is open with");
    }

    @Test
    void aProviderWhoseDeclarationFailsIsNamedAndOthersAreServed() {
        local.publish(
                () -> text(2, "a").scalar(1, "again", Syntax.INTEGER32, () -> 1).build(), Map.of());
        serve(text(1, "well"));
        Eventually.shows(local::log, "A provider of test is not served");
        assertThat(local.log()).contains("text and again are both at");
    }

    @Test
    void aValueIsReusedWithinItsMaximumAgeAndNoLonger() {
        AtomicInteger kept = new AtomicInteger();
        AtomicInteger live = new AtomicInteger();
        AtomicInteger brief = new AtomicInteger();
        serve(module(1).maxAge(Duration.ofDays(1)).scalar(1, "kept", Syntax.INTEGER32, kept::incrementAndGet));
        serve(module(2).maxAge(Duration.ZERO).scalar(1, "live", Syntax.INTEGER32, live::incrementAndGet));
        serve(module(3).scalar(1, "brief", Syntax.INTEGER32, brief::incrementAndGet));
        assertThat(client.get(oid("1.1.0"), oid("2.1.0"))).isEqualTo("INTEGER: 1\nINTEGER: 1");
        assertThat(client.get(oid("1.1.0"), oid("2.1.0"))).isEqualTo("INTEGER: 1\nINTEGER: 2");
        Eventually.shows(() -> client.get(oid("3.1.0")), "INTEGER: 2");
    }

    @Test
    void aTableThatTakesLongerToListThanItsMaximumAgeIsListedOnce() {
        AtomicInteger listings = new AtomicInteger();
        Supplier<List<Integer>> slowly = () -> {
            Processes.unchecked(() -> new CountDownLatch(1).await(2200, TimeUnit.MILLISECONDS));
            return List.of(listings.incrementAndGet(), 8, 9);
        };
        serve(text(1, "first")
                .maxAge(Duration.ofSeconds(2))
                .table(
                        2,
                        "table",
                        slowly,
                        table ->
                                table.index(1, "id", Syntax.INTEGER32, id -> id).readable()));
        assertThat(client.walk(oid("1"))).hasSize(5);
        assertThat(listings).hasValue(1);
    }

    /** Work is counted, not timed: each row's getters run the same number of times however many rows there are. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 100_000})
    @Slow
    void theCostPerRowOfAWalkIsFlat(int size) {
        List<Integer> rows = IntStream.rangeClosed(1, size).boxed().toList();
        AtomicInteger calls = new AtomicInteger();
        Function<Integer, Integer> counted = row -> {
            calls.incrementAndGet();
            return row;
        };
        serve(module(1)
                .maxAge(Duration.ofMinutes(5))
                .table(
                        1,
                        "table",
                        () -> rows,
                        table -> table.index(1, "id", Syntax.INTEGER32, counted)
                                .column(2, "value", Syntax.INTEGER32, counted)));
        assertThat(client.walk(oid("1.1"))).hasSize(size).endsWith("1.2." + size + " = INTEGER: " + size);
        assertThat(calls).hasValue(2 * size);
    }
}
