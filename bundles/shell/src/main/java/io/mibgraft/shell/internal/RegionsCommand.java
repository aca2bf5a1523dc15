package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.MasterMXBean;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "agentx",
        name = "regions",
        description = "Lists the regions that subagents have registered with the embedded master.")
@SuppressWarnings("NullAway.Init")
public final class RegionsCommand extends AgentxCommand {
    @Reference(optional = true)
    @Nullable
    MasterMXBean master;

    @Override
    void run() {
        if (master == null) {
            throw new IllegalStateException("the embedded master is not running");
        }
        printTable(
                List.of("Session", "Context", "Region", "Priority", "Timeout s"),
                master.getRegistrations().stream()
                        .map(each -> List.of(
                                each.sessionId(),
                                each.context(),
                                each.region(),
                                each.priority(),
                                each.timeoutSeconds())));
    }
}
