package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.Outcomes.failureOf;
import static io.mibgraft.itests.fixture.Outcomes.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.example.alarms.AlarmMib;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Notifications through snmpd to snmptrapd. */
class NotificationIT extends WithSnmpd {
    private final Snmptrapd traps = new Snmptrapd();
    private final Notifier notifier = local.subagent.notifier();

    @Override
    String[] snmpdConf() {
        return new String[] {"trap2sink " + traps.endpoint + " two", "trapsink " + traps.endpoint + " one"};
    }

    @AfterEach
    void stopSnmptrapd() {
        traps.close();
    }

    private static Notification numbered(int number) {
        return Notification.of(EXAMPLE.append(0, 9)).with(EXAMPLE.append(9, 0), Syntax.INTEGER32, number);
    }

    @Test
    void aDeclaredNotificationCarriesTheRowOfItsColumn() {
        local.publish(new AlarmMib(), Map.of());
        Eventually.shows(() -> client.set(oid("4.1.0"), "i", "70"), "INTEGER: 70");
        Eventually.shows(
                traps::received, "OID: ." + oid("4.0.1") + "\t." + oid("4.2.1.2.3.99.112.117") + " = INTEGER: 71");
    }

    @Test
    void aGivenUptimeIsKeptAndAVersion1TrapComesOutAsItWentIn() {
        resultOf(notifier.send(Notification.ofV1Trap(EXAMPLE, 6, 17).withUptime(Duration.ofSeconds(42))));
        Eventually.shows(traps::received, ".1.3.6.1.2.1.1.3.0 = Timeticks: (4200)");
        Eventually.shows(traps::received, "community one | ." + EXAMPLE + " 6 .17");
    }

    @Test
    void whileTheMasterIsAwayTheyWaitInOrderAndTheOverflowIsCounted() {
        snmpd.kill();
        Eventually.shows(local::log, "No session");
        local.connect(snmpd.socket, "maxNotifications", "20");
        List<CompletionStage<Void>> outcomes =
                IntStream.range(0, 25).mapToObj(n -> notifier.send(numbered(n))).toList();
        assertThat(failureOf(outcomes.get(20))).isEqualTo(Reason.QUEUE_FULL);
        assertThat(notifier.dropped()).isEqualTo(5);

        snmpd.start(snmpdConf());
        resultOf(outcomes.get(19));
        Eventually.holds(() -> assertThat(Pattern.compile("community two.*INTEGER: (\\d+)")
                        .matcher(traps.received())
                        .results()
                        .map(found -> Integer.valueOf(found.group(1))))
                .isEqualTo(IntStream.range(0, 20).boxed().toList()));
    }

    @Test
    void aFrozenMasterDoesNotBlockTheSenderAndTheCallerLearnsOfIt() {
        local.connect(snmpd.socket, "requestTimeout", "1000");
        serve(module(1));
        snmpd.signal("STOP");
        CompletionStage<Void> unanswered = notifier.send(numbered(1));
        CompletionStage<Void> waiting = notifier.send(numbered(2));
        assertThat(failureOf(unanswered)).isEqualTo(Reason.TIMED_OUT);
        assertThat(waiting.toCompletableFuture()).isNotDone();
        snmpd.signal("CONT");
        resultOf(waiting);
    }

    @Test
    void aStormDuringAWalkIsBoundedAndEveryNotificationIsAccountedFor() throws Exception {
        local.connect(snmpd.socket, "maxNotifications", "1000");
        List<Integer> rows = IntStream.rangeClosed(1, 20_000).boxed().toList();
        CountDownLatch walking = new CountDownLatch(1);
        serve(module(1)
                .table(
                        1,
                        "table",
                        () -> rows,
                        table -> table.index(1, "id", Syntax.INTEGER32, id -> id)
                                .column(2, "value", Syntax.INTEGER32, id -> {
                                    walking.countDown();
                                    return id;
                                })));
        CompletableFuture<List<String>> walk = CompletableFuture.supplyAsync(() -> client.walk(oid("1.1")));
        walking.await();
        AtomicInteger accepted = new AtomicInteger();
        IntStream.range(0, 50_000)
                .parallel()
                .forEach(n -> notifier.send(numbered(n)).thenRun(accepted::incrementAndGet));
        assertThat(walk.get()).hasSize(20_000);
        Eventually.until(() -> accepted.get() + notifier.dropped() == 50_000);
        assertThat(notifier.dropped()).isPositive();
        assertThat(local.log()).containsOnlyOnce("Dropped a notification");
    }

    @Test
    void oneThatSnmpdWouldDiscardIsRefusedAndTheRestAreNotLostWithIt() {
        Notification half = numbered(1).with(EXAMPLE.append(8, 0), Syntax.OCTET_STRING, new byte[40_000]);
        assertThat(failureOf(notifier.send(half.with(half.varBinds().get(2))))).isEqualTo(Reason.TOO_BIG);
        resultOf(notifier.send(numbered(2).inContext("blue")));
        Eventually.shows(traps::received, "INTEGER: 2");
    }
}
