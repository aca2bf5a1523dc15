package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.MasterMXBean;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "agentx", name = "sessions", description = "Lists the embedded master's sessions.")
@SuppressWarnings("NullAway.Init")
public final class SessionsCommand extends AgentxCommand {
    @Reference(optional = true)
    @Nullable
    MasterMXBean master;

    @Override
    void run() {
        if (master == null) {
            throw new IllegalStateException("the embedded master is not running");
        }
        printTable(
                List.of("ID", "Description", "Peer", "Uptime", "Timeout s", "Regions"),
                master.getSessions().stream()
                        .map(session -> List.of(
                                session.id(),
                                session.description(),
                                session.peer(),
                                spanOf(session.uptimeMillis()),
                                session.timeoutSeconds(),
                                session.regions())));
    }
}
