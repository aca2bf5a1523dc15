package io.mibgraft.alarms.internal.active;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.Alarms.Severity;
import io.mibgraft.api.runtime.AlarmRuntime.ActiveAlarm;
import io.mibgraft.common.index.IndexText;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** The active alarms. Each is raised once and cleared once, and its notifications leave in that order. Any thread may call it. */
public final class ActiveAlarms {
    public static final int MAX_ALARMS = 5000;
    static final int MAX_KEY = 100;
    static final int MAX_TEXT = 512;
    private static final int MAX_NAME = 100;
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Function<AlarmEvent, CompletionStage<?>> sender;
    private final AlarmJournal journal;
    private final Map<String, ActiveAlarm> alarms = new LinkedHashMap<>();
    private final LogThrottle log = LogThrottle.ofOneWarning(LoggerFactory.getLogger(ActiveAlarms.class));
    private CompletionStage<?> lastSent = CompletableFuture.completedFuture(null);
    private long sequence;
    private long refused;
    private boolean closed;

    /** The sender must not block. Its result completes once the master has accepted the notification. */
    public ActiveAlarms(Function<AlarmEvent, CompletionStage<?>> sender, AlarmJournal journal) {
        this.sender = sender;
        this.journal = journal;
    }

    /** Clears the alarms that were active when this JVM last ended. */
    public synchronized void clearThoseOfTheLastRun() {
        journal.read().forEach(old -> {
            journal.raised(old);
            sendClear(old);
        });
    }

    /** Returns the key of the alarm of a rule, such as {@code jvm/heapFull}, in a row. */
    public static String keyOf(String rule, String row) {
        return IndexText.fit(Printable.of(row.isEmpty() ? rule : rule + "[" + row + "]"), MAX_KEY);
    }

    /** Tells whether the alarm is active now. It is not if there are too many. */
    public synchronized boolean raise(String rule, String row, Severity severity, String text, String value) {
        String key = keyOf(rule, row);
        if (closed || alarms.containsKey(key)) {
            return !closed;
        } else if (alarms.size() >= MAX_ALARMS) {
            refused++;
            log.log("An alarm is not raised yet, because " + MAX_ALARMS + " are active");
            return false;
        }
        ActiveAlarm alarm = new ActiveAlarm(
                key,
                cut(rule, MAX_NAME),
                cut(row, MAX_NAME),
                severity,
                cut(text, MAX_TEXT),
                cut(value, MAX_NAME),
                Instant.now(),
                ++sequence);
        alarms.put(key, alarm);
        journal.raised(alarm);
        lastSent = sender.apply(new AlarmEvent(alarm, false, alarm.raised(), sequence));
        return true;
    }

    /** The limits keep a notification within one packet. */
    private static String cut(String text, int bytes) {
        String printable = Printable.of(text.substring(0, Math.min(text.length(), bytes)));
        return ((Value.OctetString) Syntax.utf8String(0, bytes).encode(printable)).text();
    }

    /** Changes an active alarm's value, which sends nothing. */
    public synchronized void update(String key, String value) {
        alarms.computeIfPresent(
                key,
                (same, old) -> new ActiveAlarm(
                        key,
                        old.rule(),
                        old.row(),
                        old.severity(),
                        old.text(),
                        cut(value, MAX_NAME),
                        old.raised(),
                        old.sequence()));
    }

    public synchronized void clear(String key) {
        Optional.ofNullable(alarms.remove(key)).ifPresent(this::sendClear);
    }

    private void sendClear(ActiveAlarm alarm) {
        lastSent = sender.apply(new AlarmEvent(alarm, true, Instant.now(), ++sequence))
                .whenComplete((sent, failure) -> {
                    if (failure == null) {
                        journal.cleared(alarm);
                    } else if ((failure instanceof CompletionException ? failure.getCause() : failure)
                                    instanceof AgentxException refusal
                            && refusal.reason() == AgentxException.Reason.QUEUE_FULL) {
                        var unused = Deadline.after(RETRY, () -> sendClearAgain(alarm));
                    }
                });
    }

    /** A clear that found the queue full must not be lost, unless the alarm has been raised again since. */
    private synchronized void sendClearAgain(ActiveAlarm alarm) {
        if (!closed && journal.awaitsClearOf(alarm)) {
            sendClear(alarm);
        }
    }

    public synchronized List<ActiveAlarm> all() {
        return List.copyOf(alarms.values());
    }

    /** Returns the number of the last notification. */
    synchronized long sequence() {
        return sequence;
    }

    /** Returns how often an alarm could not be raised. */
    synchronized long refused() {
        return refused;
    }

    /** Clears all, and raises no more. The result completes when the master has the last notification. */
    public synchronized CompletionStage<?> close() {
        closed = true;
        List.copyOf(alarms.keySet()).forEach(this::clear);
        return lastSent;
    }
}
