package io.mibgraft.alarms.internal.logs;

import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.alarms.internal.active.Watch;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.common.log.LogThrottle;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Raises one alarm at the first matching line of a log, and counts the others until it clears. */
public final class LogWatch extends Watch {
    private static final Duration PAUSE = Duration.ofMillis(250);

    /** A check ends after this long, and the rest waits for the next. So a rule takes under a third of a core. */
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A rule is behind once this many checks in a row have used their whole slice. */
    private static final int BEHIND_AFTER = 15;

    private static final String BEHIND = "lines come faster than its patterns can take them, so it is behind";

    /** After this many clears in quick succession, there is one in each {@link #CLEAR_SPACING}. */
    private static final int QUICK_CLEARS = 3;

    private static final Duration CLEAR_SPACING = Duration.ofSeconds(10);

    /** Mibgraft's own lines, and a receiver's lines about its alarms. They could cause themselves. */
    private static final Pattern OWN = Pattern.compile(
            "io\\.mibgraft\\.(alarms|subagent|master|transport|trace)\\b| mibgraft (ERROR|WARN|INFO) |mibgraftAlarm|\\.8072\\.9999\\.9999\\.2\\.0\\.|Dropped a notification: |The alarm rule \\S+: |notifications? to \\S+ (is|are|were) lost");

    private final Rule.LogRule rule;
    private final LineSource source;
    private final BoundedPattern matches;
    private final Optional<BoundedPattern> clears;
    private final LogThrottle log = LogThrottle.ofOneWarning(LoggerFactory.getLogger(LogWatch.class));
    private final Lock reading = new ReentrantLock();
    private boolean active;
    private boolean over;
    private long count;
    private Duration lastMatch = Duration.ZERO;
    private Optional<Duration> clearsPaidUntil = Optional.empty();
    private String trouble = "";
    private int busyChecks;

    public LogWatch(Rule.LogRule rule, ActiveAlarms alarms, LineSource source) {
        super(rule, alarms);
        this.rule = rule;
        this.source = source;
        matches = new BoundedPattern(rule.matches());
        clears = rule.clears().map(BoundedPattern::new);
    }

    @Override
    public Duration check(Duration now) {
        reading.lock();
        try {
            long start = System.nanoTime();
            for (LineSource.LogLine line = isClosed() ? null : source.next();
                    line != null;
                    line = System.nanoTime() - start < SLICE_NANOS ? source.next() : null) {
                take(line, now);
            }
            busyChecks = System.nanoTime() - start < SLICE_NANOS ? 0 : busyChecks + 1;
            boolean behind = busyChecks >= BEHIND_AFTER;
            report(RuleState.WATCHING, behind ? BEHIND : trouble);
            if (behind) {
                log.log("The alarm rule " + rule.name() + ": " + BEHIND);
            }
        } catch (IOException e) {
            report(RuleState.WAITING, String.valueOf(e.getMessage()));
        } finally {
            reading.unlock();
        }
        update("", "" + count);
        over |= active && !rule.quiet().isZero() && now.minus(lastMatch).compareTo(rule.quiet()) >= 0;
        clearIfDue(now);
        if (isClosed()) {
            closeSource();
        }
        return PAUSE;
    }

    private void take(LineSource.LogLine line, Duration now) {
        if (clears.isPresent() && finds("clears", clears.get(), line)) {
            over |= active && !OWN.matcher(line.text()).find();
            clearIfDue(now);
        } else if (line.mayRaise()
                && finds("matches", matches, line)
                && !OWN.matcher(line.text()).find()) {
            count = active ? count + 1 : 1;
            lastMatch = now;
            over = false;
            active = active || raise("", line.text(), "1");
        }
    }

    private boolean finds(String key, BoundedPattern pattern, LineSource.LogLine line) {
        try {
            return pattern.isFoundIn(line.text());
        } catch (BoundedPattern.TooSlow e) {
            trouble = key + " is too slow for some lines, and counts as not found in them; simplify it";
            log.log("The alarm rule " + rule.name() + ": " + trouble);
            return false;
        }
    }

    /** A log that goes back and forth keeps its alarm, so that it causes few notifications. */
    private void clearIfDue(Duration now) {
        Duration paid = clearsPaidUntil.filter(time -> time.compareTo(now) > 0).orElse(now);
        if (over && paid.minus(now).compareTo(CLEAR_SPACING.multipliedBy(QUICK_CLEARS - 1)) <= 0) {
            clearsPaidUntil = Optional.of(paid.plus(CLEAR_SPACING));
            update("", "" + count);
            clear("");
            active = false;
            over = false;
        }
    }

    /** A check that is under way may hang in the file system. It closes the source itself when it ends. */
    private void closeSource() {
        if (reading.tryLock()) {
            try {
                source.close();
            } finally {
                reading.unlock();
            }
        }
    }

    @Override
    public synchronized void close() {
        super.close();
        closeSource();
    }
}
