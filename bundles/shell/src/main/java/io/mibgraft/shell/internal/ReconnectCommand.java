package io.mibgraft.shell.internal;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "reconnect", description = "Closes the AgentX session, and opens another.")
public final class ReconnectCommand extends AgentxCommand {
    @Override
    void run() {
        runtime.reconnect();
    }
}
