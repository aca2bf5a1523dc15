package io.mibgraft.master.internal.agentx;

import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.time.Duration;

/** The master's sysUpTime. */
public final class Uptime {
    private final long start = System.nanoTime();

    public Duration now() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    public Value.TimeTicks ticks() {
        return (Value.TimeTicks) Syntax.TIME_TICKS.encode(now());
    }
}
