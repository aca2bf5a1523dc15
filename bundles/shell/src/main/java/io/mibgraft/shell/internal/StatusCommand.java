package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.SubagentMXBean;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "status", description = "Shows the AgentX session.")
public final class StatusCommand extends AgentxCommand {
    @Override
    void run() {
        SubagentMXBean.Status status = runtime.getStatus();
        printTable(
                List.of("Session", ""),
                Stream.of(
                        List.of("Address", status.address()),
                        List.of("State", status.connected() ? "connected" : "not connected"),
                        List.of("Session ID", status.connected() ? status.sessionId() : ""),
                        List.of("Uptime", spanOf(status.uptimeMillis())),
                        List.of("Last error", status.lastError()),
                        List.of("Sessions opened", status.sessionsOpened()),
                        List.of("Requests", status.requests()),
                        List.of("Failed requests", status.failedRequests()),
                        List.of("Notifications sent", status.notificationsSent()),
                        List.of("Notifications waiting", status.notificationsWaiting()),
                        List.of("Notifications dropped", status.notificationsDropped())));
    }
}
