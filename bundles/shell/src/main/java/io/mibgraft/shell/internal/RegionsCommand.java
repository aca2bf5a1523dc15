package io.mibgraft.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "agentx",
        name = "regions",
        description = "Lists the regions that subagents have registered with the embedded master.")
public final class RegionsCommand extends MasterCommand {

    @Override
    void run() {

        printTable(
                List.of("Session", "Context", "Region", "Priority", "Timeout s"),
                master().getRegistrations().stream()
                        .map(each -> List.of(
                                each.sessionId(),
                                each.context(),
                                each.region(),
                                each.priority(),
                                each.timeoutSeconds())));
    }
}
