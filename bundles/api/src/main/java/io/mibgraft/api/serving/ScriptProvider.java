package io.mibgraft.api.serving;

import io.mibgraft.api.MibProvider;
import java.time.Duration;

/**
 * A provider that asks another program, and holds it to a deadline of its own. It is never read ahead, since each value
 * costs a call of that program. It may refuse a SET as late as the commit, since the program has no test phase.
 */
public interface ScriptProvider extends MibProvider {
    /** What it has for one request, in place of {@code providerTimeout}. The master is asked to wait 2 s longer. */
    Duration TIMEOUT = Duration.ofSeconds(58);
}
