package io.mibgraft.alarms.internal.rules;

import io.mibgraft.api.Alarms.Severity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.event.Level;

/** One rule. Two are equal if their keys say the same, so an edit can tell which have changed. */
public sealed interface Rule {
    /** Returns the NAME of its file. */
    String file();

    String name();

    Severity severity();

    /** Returns its condition, as its file has it. */
    String summary();

    /**
     * A rule on served objects.
     *
     * @param hold how long {@code when} must hold before the alarm is raised
     * @param context where its objects are, if not beside the alarms' own
     */
    record ValueRule(
            String file,
            String name,
            Severity severity,
            String summary,
            Condition when,
            Optional<Condition> until,
            Duration hold,
            Duration every,
            String text,
            Optional<String> context)
            implements Rule {}

    /**
     * A rule on log lines.
     *
     * @param logFile empty for the container's own log
     * @param quiet how long after the last matching line it clears; zero for never
     */
    record LogRule(
            String file,
            String name,
            Severity severity,
            String summary,
            Optional<Path> logFile,
            Level level,
            String logger,
            String matches,
            Optional<String> clears,
            Duration quiet)
            implements Rule {}
}
