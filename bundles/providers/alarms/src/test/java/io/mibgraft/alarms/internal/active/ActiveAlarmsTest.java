package io.mibgraft.alarms.internal.active;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.Alarms;
import io.mibgraft.codec.Codec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActiveAlarmsTest {
    @TempDir
    Path folder;

    @Test
    void theNextStartClearsWhatNoMasterHasSeenCleared() {
        Path file = folder.resolve("state/alarms");
        AlarmJournal journal = new AlarmJournal(Optional.of(file));
        ActiveAlarms first = new ActiveAlarms(
                event -> event.alarm().row().equals("seen")
                        ? CompletableFuture.completedFuture(null)
                        : new CompletableFuture<>(),
                journal);
        List.of("seen", "waiting", "active\t\n")
                .forEach(row -> first.raise("f/r", row, Alarms.Severity.MAJOR, "text", "1"));
        first.clear("f/r[seen]");
        first.clear("f/r[waiting]");
        journal.save();

        List<AlarmEvent> sent = new ArrayList<>();
        AlarmJournal later = new AlarmJournal(Optional.of(file));
        new ActiveAlarms(event -> CompletableFuture.completedFuture(sent.add(event)), later).clearThoseOfTheLastRun();
        assertThat(sent)
                .allMatch(AlarmEvent::cleared)
                .map(event -> event.alarm().key())
                .containsExactlyInAnyOrder("f/r[waiting]", "f/r[active\\x09\\x0a]");
        later.save();
        assertThat(file).doesNotExist();
    }

    @Test
    void longRowsKeepTheirOwnKeysAndANotificationFitsAPacket() {
        List<AlarmEvent> sent = new ArrayList<>();
        ActiveAlarms alarms = new ActiveAlarms(
                event -> CompletableFuture.completedFuture(sent.add(event)), new AlarmJournal(Optional.empty()));
        for (String end : List.of("a", "b", "b")) {
            alarms.raise(
                    "r".repeat(300), "é".repeat(300) + end, Alarms.Severity.MINOR, "é".repeat(9000), "9".repeat(300));
        }
        assertThat(sent).map(AlarmEvent::sequence).containsExactly(1L, 2L);
        assertThat(new MibgraftAlarmMib()
                        .notificationOf(sent.get(0)).varBinds().stream()
                                .mapToInt(Codec::sizeOf)
                                .sum())
                .isLessThan(1400);
    }

    @Test
    void aClearThatFindsTheQueueFullIsSentAgain() {
        List<Boolean> sent = new CopyOnWriteArrayList<>();
        ActiveAlarms alarms = new ActiveAlarms(
                event -> {
                    sent.add(event.cleared());
                    return sent.size() == 2
                            ? CompletableFuture.failedFuture(
                                    new AgentxException(AgentxException.Reason.QUEUE_FULL, "full"))
                            : CompletableFuture.completedFuture(null);
                },
                new AlarmJournal(Optional.empty()));
        alarms.raise("f/r", "", Alarms.Severity.MINOR, "", "");
        alarms.clear("f/r");
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofSeconds(30))
                .until(() -> sent.equals(List.of(false, true, true)));
    }
}
