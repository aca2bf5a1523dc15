package io.mibgraft.api.runtime;

import io.mibgraft.api.Alarms;
import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that shows the alarm rules and the active alarms. */
@ProviderType
public interface AlarmRuntime {
    /** How a rule fares. */
    enum RuleState {
        /** It is checked, and has no alarm. */
        WATCHING,
        /** It has at least one alarm. */
        RAISED,
        /** Its object or its file is not there yet, or does not suit it. */
        WAITING,
        /** Its last check could not read a value. */
        UNREADABLE
    }

    /**
     * A rule.
     *
     * @param name its file's NAME, a slash, and its own name
     * @param reason why it waits or cannot read, or else empty
     */
    record RuleStatus(
            String name, String condition, Alarms.Severity severity, RuleState state, String reason, int alarms) {}

    /**
     * An active alarm.
     *
     * @param key the same in its two notifications, and in no other active alarm
     * @param value what the rule compared, or how many log lines have matched
     */
    record ActiveAlarm(
            String key,
            String rule,
            String row,
            Alarms.Severity severity,
            String text,
            String value,
            Instant raised,
            long sequence) {}

    List<RuleStatus> rules();

    List<ActiveAlarm> alarms();

    /** Raises the alarm {@code mibgraft/test}, and clears it at once. */
    void sendTest();
}
