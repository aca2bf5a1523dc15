package io.mibgraft.alarms.internal;

import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.alarms.internal.active.AlarmJournal;
import io.mibgraft.alarms.internal.active.Watch;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.alarms.internal.rules.RuleFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Active alarms whose notifications the test reads as text. */
public final class Notified {
    private final List<String> sent = new ArrayList<>();

    public final ActiveAlarms alarms = new ActiveAlarms(
            event -> {
                sent.add((event.cleared() ? "cleared " : "raised ")
                        + event.alarm().key() + " " + event.alarm().value()
                        + (event.cleared() ? "" : ": " + event.alarm().text()));
                return CompletableFuture.completedFuture(null);
            },
            new AlarmJournal(Optional.empty()));

    public static Map<String, String> keysOf(String text) {
        return text.lines()
                .map(line -> line.split(" = ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (earlier, later) -> later));
    }

    public static Rule ruleOf(String text) {
        return RuleFile.parse("f", keysOf(text), Path.of("")).get(0);
    }

    /** Checks a rule at this second, and returns the notifications since the last call. */
    public List<String> at(double second, Watch watch) {
        watch.check(Duration.ofMillis((long) (second * 1000)));
        List<String> fresh = List.copyOf(sent);
        sent.clear();
        return fresh;
    }
}
