package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.MasterMXBean;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.jspecify.annotations.Nullable;

/** A command that shows the embedded master. */
@SuppressWarnings("NullAway.Init")
public abstract class MasterCommand extends AgentxCommand {
    @Reference(optional = true)
    private @Nullable MasterMXBean master;

    MasterMXBean master() {
        if (master == null) {
            throw new IllegalStateException("the embedded master is not running");
        }
        return master;
    }
}
