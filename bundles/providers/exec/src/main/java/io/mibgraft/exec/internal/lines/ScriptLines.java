package io.mibgraft.exec.internal.lines;

import java.time.Duration;
import java.util.List;

/** The sound lines of a configuration, in its order, and the time that each script has. */
public record ScriptLines(List<ExtendLine> extensions, List<PassLine> passes, Duration timeout) {
    /** Net-SNMP's tools wait 6 s in all, so their walk gets past a script that hangs. */
    public static final ScriptLines NONE = new ScriptLines(List.of(), List.of(), Duration.ofMillis(5500));
}
