package io.mibgraft.alarms.internal.logs;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a rule's log lines come from. One thread at a time may use it. */
public interface LineSource extends AutoCloseable {
    /** More of a line than this is not looked at. */
    int MAX_LINE = 8192;

    /**
     * Returns the next line, or null if there is none now.
     *
     * @throws IOException with the reason why there is nothing to read; it can be asked again
     */
    @Nullable
    LogLine next() throws IOException;

    /**
     * A line.
     *
     * @param mayRaise false if it is below the rule's level. It may still clear the alarm
     */
    record LogLine(String text, boolean mayRaise) {}

    @Override
    void close();
}
