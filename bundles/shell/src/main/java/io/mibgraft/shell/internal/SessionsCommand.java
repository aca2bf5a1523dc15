package io.mibgraft.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "sessions", description = "Lists the embedded master's sessions.")
public final class SessionsCommand extends MasterCommand {

    @Override
    void run() {

        printTable(
                List.of("ID", "Description", "Peer", "Uptime", "Timeout s", "Regions"),
                master().getSessions().stream()
                        .map(session -> List.of(
                                session.id(),
                                session.description(),
                                session.peer(),
                                spanOf(session.uptimeMillis()),
                                session.timeoutSeconds(),
                                session.regions())));
    }
}
