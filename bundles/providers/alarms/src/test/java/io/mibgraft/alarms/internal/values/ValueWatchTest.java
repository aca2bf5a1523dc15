package io.mibgraft.alarms.internal.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.alarms.internal.Notified;
import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.ValueType;
import io.mibgraft.subagent.internal.Subagent;
import io.mibgraft.subagent.internal.provider.Placement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules on a real subagent's objects, at the times that the test gives. */
class ValueWatchTest {
    private enum Mode {
        STARTED,
        STOPPED
    }

    private final Subagent subagent = new Subagent();
    private final Notified notified = new Notified();
    private final Map<String, Optional<Integer>> queues = new ConcurrentHashMap<>();
    private volatile Long used = 0L;
    private volatile long max = 100;
    private volatile boolean broken;
    private Subagent.Published published;
    private ValueWatch watch;

    @BeforeEach
    void publish() {
        Mib mib = Mib.module("TEST-MIB", Oid.parse("1.3.9"))
                .maxAge(Duration.ZERO)
                .scalar(1, "used", Syntax.GAUGE64, () -> {
                    if (broken) {
                        throw new IllegalStateException();
                    }
                    return used;
                })
                .scalar(2, "max", Syntax.GAUGE32, () -> max)
                .scalar(3, "requests", Syntax.COUNTER32, () -> used)
                .scalar(4, "mode", Syntax.enumeration(Mode.class), () -> Mode.STOPPED)
                .scalar(5, "version", Syntax.UTF8_STRING, () -> "1.0 é")
                .scalar(6, "load", Syntax.DOUBLE, () -> 0.95)
                .scalar(7, "disk", Syntax.GAUGE32, () -> 50)
                .units("percent")
                .<Map.Entry<String, Optional<Integer>>>table(
                        8,
                        "queueTable",
                        () -> Map.copyOf(queues).entrySet(),
                        table -> table.index(1, "queueName", Syntax.UTF8_STRING, Map.Entry::getKey)
                                .column(
                                        2,
                                        "queueDepth",
                                        Syntax.GAUGE32,
                                        row -> row.getValue().orElse(null))
                                .column(3, "queueLimit", Syntax.GAUGE32, row -> 10))
                .build();
        published = subagent.publish(() -> mib, Placement.of(Map.of()), "test");
        await().until(() -> subagent.runtime()
                        .get("", List.of(Oid.parse("1.3.9.2.0")))
                        .get(0)
                        .value()
                        .type()
                == ValueType.GAUGE32);
    }

    @AfterEach
    void stop() {
        subagent.close();
    }

    private void rule(String text) {
        watch = new ValueWatch(
                (Rule.ValueRule) Notified.ruleOf(text), notified.alarms, new ServedObjects(subagent.runtime()));
    }

    private List<String> at(int second, Long value) {
        used = value;
        return notified.at(second, watch);
    }

    @Test
    void itMustHoldForItsWholeTimeAndClearsOnlyByUntil() {
        rule("r.when = used / max > 90%\nr.until = used / max < 80%\nr.for = 60000\nr.text = {value} of {max}, {typo}");
        assertThat(at(0, 95L)).isEmpty();
        assertThat(at(50, 90L)).isEmpty();
        assertThat(at(60, 95L)).isEmpty();
        assertThat(at(119, 95L)).isEmpty();
        assertThat(at(120, 96L)).containsExactly("raised f/r 96%: 96% of 100, {typo}");
        assertThat(watch.status().state()).isEqualTo(RuleState.RAISED);
        assertThat(at(125, 99L)).isEmpty();
        assertThat(at(130, 80L)).isEmpty();
        assertThat(at(135, 79L)).containsExactly("cleared f/r 79%");
        assertThat(at(140, 95L)).isEmpty();
    }

    @Test
    void whatCannotBeReadAndADivisionByZeroNeitherRaiseNorClear() {
        rule("r.when = used / max > 0.5");
        assertThat(at(0, null)).isEmpty();
        assertThat(watch.status().state()).isEqualTo(RuleState.UNREADABLE);
        assertThat(at(1, 60L)).hasSize(1);
        assertThat(at(2, null)).isEmpty();
        max = 0;
        assertThat(at(3, 1L)).isEmpty();
        max = 100;
        broken = true;
        assertThat(at(4, 1L)).isEmpty();
        assertThat(watch.status().reason()).contains("genErr");
        broken = false;
        assertThat(at(5, 1L)).containsExactly("cleared f/r 0.01");
    }

    @Test
    void eachRowHasItsAlarmWhichGoesWithTheRowAndNotWithTheCell() {
        rule("r.when = queueDepth >= queueLimit\nr.text = {queueName} holds {queueDepth}");
        queues.putAll(Map.of("a", Optional.of(10), "b\n", Optional.of(12), "c", Optional.of(9)));
        assertThat(at(0, 0L)).containsExactly("raised f/r[a] 10: a holds 10", "raised f/r[b\\x0a] 12: b\\x0a holds 12");
        queues.put("a", Optional.empty());
        queues.remove("b\n");
        assertThat(at(1, 0L)).containsExactly("cleared f/r[b\\x0a] 12");
        published.withdraw();
        await().until(() -> subagent.runtime().mibs("").isEmpty());
        assertThat(at(2, 0L)).isEmpty();
        assertThat(at(3, 0L)).containsExactly("cleared f/r[a] 10");
    }

    @Test
    void aNamedRowsAlarmGoesWithThatRow() {
        rule("r.when = queueDepth[a] > 10");
        queues.putAll(Map.of("a", Optional.of(11), "b", Optional.of(1)));
        assertThat(at(0, 0L)).hasSize(1);
        queues.put("a", Optional.empty());
        assertThat(at(1, 0L)).isEmpty();
        queues.remove("a");
        assertThat(at(2, 0L)).containsExactly("cleared f/r 11");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"queueDepth[a] > limit", "limit < queueDepth[a]", "queueDepth > limit", "limit < queueDepth"})
    void aRowsAlarmGoesWithItsOwnProviderAndNotWithThatOfItsLimit(String when) {
        Subagent.Published limits = subagent.publish(
                () -> Mib.module("LIMIT-MIB", Oid.parse("1.3.10"))
                        .scalar(1, "limit", Syntax.GAUGE32, () -> 10)
                        .build(),
                Placement.of(Map.of()),
                "test");
        await().until(() -> subagent.runtime()
                        .get("", List.of(Oid.parse("1.3.10.1.0")))
                        .get(0)
                        .value()
                        .type()
                == ValueType.GAUGE32);
        rule("r.when = " + when);
        queues.put("a", Optional.of(11));
        assertThat(at(0, 0L)).hasSize(1);
        limits.withdraw();
        await().until(() -> subagent.runtime().mibs("").size() == 1);
        assertThat(Stream.of(at(1, 0L), at(2, 0L), at(3, 0L))).allMatch(List::isEmpty);
        published.withdraw();
        await().until(() -> subagent.runtime().mibs("").isEmpty());
        assertThat(at(4, 0L)).isEmpty();
        assertThat(at(5, 0L)).singleElement().asString().startsWith("cleared f/r");
    }

    @Test
    void timeInWhichNothingCanBeReadDoesNotCountAsHolding() {
        rule("r.when = used > 1\nr.for = 8000");
        assertThat(Stream.of(at(0, 5L), at(2, null), at(12, 5L), at(19, 5L))).allMatch(List::isEmpty);
        assertThat(at(20, 5L)).hasSize(1);
    }

    @Test
    void aRateReadsAfreshHoweverLongItsProviderKeepsValues() {
        subagent.publish(
                () -> Mib.module("KEPT-MIB", Oid.parse("1.3.10"))
                        .maxAge(Duration.ofHours(1))
                        .scalar(1, "kept", Syntax.COUNTER32, () -> used)
                        .build(),
                Placement.of(Map.of()),
                "test");
        await().until(() -> subagent.runtime()
                        .get("", List.of(Oid.parse("1.3.10.1.0")))
                        .get(0)
                        .value()
                        .type()
                == ValueType.COUNTER32);
        rule("r.when = rate(kept) > 1");
        at(0, 100L);
        assertThat(at(1, 150L)).singleElement().asString().startsWith("raised f/r 50:");
    }

    @Test
    void aRateSurvivesAWrapAndAReset() {
        rule("r.when = rate(requests) > 100");
        assertThat(at(0, (1L << 32) - 1500)).isEmpty();
        assertThat(at(10, (1L << 32) - 500)).isEmpty();
        assertThat(at(20, 1500L)).containsExactly("raised f/r 200: rate(requests) > 100");
        assertThat(at(30, 0L)).as("a reset").isEmpty();
        assertThat(at(40, 10L)).containsExactly("cleared f/r 1");
        assertThat(at(50, 3_000_000_000L)).hasSize(1);
        assertThat(at(60, 3_000_000_000L)).hasSize(1);
        assertThat(at(70, 5L)).as("a reset from above 2^31").isEmpty();
    }

    @Test
    void aGaugesRateMayBeNegative() {
        rule("r.when = rate(used) < -1");
        at(0, 100L);
        assertThat(at(10, 50L)).singleElement().asString().startsWith("raised f/r -5:");
    }

    @Test
    void absentFollowsAnInstanceARowAndAProviderThatHasBeenThere() {
        rule("r.when = absent(queueDepth[a])");
        assertThat(at(0, 0L)).hasSize(1);
        queues.put("a", Optional.of(1));
        assertThat(at(1, 0L)).containsExactly("cleared f/r present");
        published.withdraw();
        await().until(() -> subagent.runtime().mibs("").isEmpty());
        assertThat(at(2, 0L)).containsExactly("raised f/r absent: absent(queueDepth[a])");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
mode != started | 1
mode == "Stopped" | 1
mode = 1 | 0
version == "1.0 é" | 1
version != '1.0 é' | 0
load > 90% | 1
disk > 90% | 0
TEST-MIB::max <= 100 | 1
absent(max) | 0
absent(queueDepth) | 1
""")
    void labelsTextsAndPercentagesAreCompared(String when, int alarms) {
        rule("r.when = " + when);
        assertThat(at(0, 0L)).hasSize(alarms);
        assertThat(watch.status().reason()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
usde > 1 | no provider serves usde
absent(usde) | no provider serves usde
mode == stoped | mode has no label stoped; its labels are [started, stopped]
version > 1 | version is no number
max > 90% | max is no ratio
max[a] > 1 | max is no column
queueName == "a" | queueName is only an index
""")
    void aRuleThatDoesNotSuitItsObjectWaitsAndSaysWhy(String when, String reason) {
        rule("r.when = " + when);
        assertThat(at(0, 0L)).isEmpty();
        assertThat(watch.status().state()).isEqualTo(RuleState.WAITING);
        assertThat(watch.status().reason()).startsWith(reason);
    }

    @Test
    void alarmsBeyondTheLimitAreRaisedOnceThereIsRoom() {
        rule("r.when = queueDepth > 1");
        IntStream.range(0, ActiveAlarms.MAX_ALARMS)
                .forEach(i -> notified.alarms.raise("other", "" + i, Alarms.Severity.MINOR, "", ""));
        queues.put("a", Optional.of(2));
        assertThat(at(0, 0L)).noneMatch(line -> line.contains("f/r"));
        notified.alarms.clear("other[0]");
        assertThat(at(1, 0L)).last().asString().startsWith("raised f/r[a]");
    }
}
