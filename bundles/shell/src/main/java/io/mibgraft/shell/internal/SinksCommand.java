package io.mibgraft.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "agentx",
        name = "sinks",
        description = "Lists the embedded master's receivers of notifications, and what they have lost.")
public final class SinksCommand extends MasterCommand {
    @Override
    void run() {
        printTable(
                List.of("Address", "Kind", "Delivered", "Waiting", "Lost", "Last loss"),
                master().getSinks().stream()
                        .map(sink -> List.of(
                                sink.address(),
                                sink.informs() ? "inform" : "trap",
                                sink.delivered(),
                                sink.waiting(),
                                sink.lost(),
                                sink.lastLoss())));
    }
}
