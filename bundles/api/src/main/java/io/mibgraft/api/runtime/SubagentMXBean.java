package io.mibgraft.api.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The shared session and its providers. It is the MBean {@code io.mibgraft:type=Subagent}. */
@ProviderType
public interface SubagentMXBean {
    /**
     * The session. Counters run from the subagent's start.
     *
     * @param sessionId 0 unless connected
     * @param lastError why the last session ended or could not be opened; empty if none has
     */
    record Status(
            String address,
            boolean connected,
            long sessionId,
            long uptimeMillis,
            String lastError,
            long sessionsOpened,
            long requests,
            long failedRequests,
            long notificationsSent,
            long notificationsWaiting,
            long notificationsDropped) {}

    /** How far a region or a provider has come, the best first. */
    enum State {
        REGISTERED,
        WAITING,
        REFUSED
    }

    /** One of a provider's regions, with the reason if it is refused. */
    record RegionStatus(String region, State state, String reason) {}

    /** A provider. Its state and reason are those of its worst region, or say why it has no module. */
    record ProviderStatus(
            String module,
            String bundle,
            String context,
            int priority,
            State state,
            String reason,
            List<RegionStatus> regions,
            long calls,
            long errors,
            long slowestCallMicros) {}

    Status getStatus();

    List<ProviderStatus> getProviders();

    /** Closes the session, and opens another. */
    void reconnect();
}
