package io.mibgraft.alarms.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.Alarms.Severity;
import java.util.HashSet;
import java.util.Set;

/** The alarms that one bundle or application raises through the API. */
public final class CodeAlarms implements Alarms, AutoCloseable {
    private final String owner;
    private final ActiveAlarms alarms;
    private final Set<String> keys = new HashSet<>();
    private boolean closed;

    CodeAlarms(String owner, ActiveAlarms alarms) {
        this.owner = owner;
        this.alarms = alarms;
    }

    /** No rule's name has two slashes, so these keys are apart from those of rules. */
    private String ruleOf(String name) {
        return "code/" + owner + "/" + requireNonNull(name, "name");
    }

    @Override
    public synchronized void raise(String name, String row, Severity severity, String text) {
        if (!closed && alarms.raise(ruleOf(name), row, requireNonNull(severity, "severity"), text, "")) {
            keys.add(ActiveAlarms.keyOf(ruleOf(name), row));
        }
    }

    @Override
    public synchronized void clear(String name, String row) {
        String key = ActiveAlarms.keyOf(ruleOf(name), row);
        if (keys.remove(key)) {
            alarms.clear(key);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        keys.forEach(alarms::clear);
        keys.clear();
    }
}
