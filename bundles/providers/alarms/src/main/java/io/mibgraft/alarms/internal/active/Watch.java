package io.mibgraft.alarms.internal.active;

import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.api.runtime.AlarmRuntime.RuleStatus;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A rule at work: it owns its alarms, and says how it fares. One thread at a time checks it, and any may close it. */
public abstract class Watch implements AutoCloseable {
    private final Rule rule;
    private final ActiveAlarms alarms;
    private final Set<String> rows = new HashSet<>();
    private RuleState state = RuleState.WAITING;
    private String reason = "it has not been checked yet";
    private boolean closed;

    protected Watch(Rule rule, ActiveAlarms alarms) {
        this.rule = rule;
        this.alarms = alarms;
    }

    /** Checks the rule at a time of a steady clock. This may block. It returns how long to wait before the next check. */
    public abstract Duration check(Duration now);

    private String name() {
        return rule.file() + "/" + rule.name();
    }

    /** Tells whether the alarm is active now. */
    protected final synchronized boolean raise(String row, String text, String value) {
        boolean active = !closed && alarms.raise(name(), row, rule.severity(), text, value);
        if (active) {
            rows.add(row);
        }
        return active;
    }

    protected final synchronized void update(String row, String value) {
        if (rows.contains(row)) {
            alarms.update(ActiveAlarms.keyOf(name(), row), value);
        }
    }

    protected final synchronized void clear(String row) {
        if (rows.remove(row)) {
            alarms.clear(ActiveAlarms.keyOf(name(), row));
        }
    }

    public final synchronized void report(RuleState now, String why) {
        state = now;
        reason = why;
    }

    public final synchronized RuleStatus status() {
        return new RuleStatus(
                name(),
                rule.summary(),
                rule.severity(),
                state == RuleState.WATCHING && !rows.isEmpty() ? RuleState.RAISED : state,
                reason,
                rows.size());
    }

    public final synchronized boolean isClosed() {
        return closed;
    }

    /** Clears its alarms, and raises no more. */
    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(rows).forEach(this::clear);
    }
}
