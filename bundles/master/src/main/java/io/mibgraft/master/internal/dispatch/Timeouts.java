package io.mibgraft.master.internal.dispatch;

import io.mibgraft.master.internal.agentx.Registration;
import java.time.Duration;

/** How long to wait for a subagent: what its region asks, or else its session, or else the default (RFC 2741 §7.2.1). */
public record Timeouts(Duration standard, int retries) {
    /** Net-SNMP's old API asks for 255 s when it means the default. */
    private static final int LONGEST_PRACTICAL = 60;

    /** A stream loses no PDU, so a retry only extends the wait. Sending a phase of a SET again could apply it twice. */
    Duration of(Registration region) {
        int seconds = isPractical(region.request.timeout()) ? region.request.timeout() : region.responder.timeout();
        Duration once = isPractical(seconds) ? Duration.ofSeconds(seconds) : standard;
        return retries == 0 ? once : once.multipliedBy(retries + 1L);
    }

    private static boolean isPractical(int seconds) {
        return seconds > 0 && seconds <= LONGEST_PRACTICAL;
    }
}
