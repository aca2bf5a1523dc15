package io.mibgraft.api.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The embedded master's subagents and sinks. While the master runs, it is a service and the MBean {@code io.mibgraft:type=Master}. */
@ProviderType
public interface MasterMXBean {
    /** A session. Its peer is {@code embedded}, {@code unix}, or a network address. */
    record SessionStatus(
            long id, String description, String peer, long uptimeMillis, int timeoutSeconds, int regions) {}

    /** A region that a subagent has registered. */
    record RegistrationStatus(long sessionId, String context, String region, int priority, int timeoutSeconds) {}

    /**
     * A receiver of notifications, since it was configured.
     *
     * @param delivered the traps that have left, or the informs that it has acknowledged
     * @param lastLoss why the last one was lost, or empty
     */
    record SinkStatus(String address, boolean informs, long delivered, int waiting, long lost, String lastLoss) {}

    List<SessionStatus> getSessions();

    List<SinkStatus> getSinks();

    List<RegistrationStatus> getRegistrations();

    /** Returns the view and access lines in force, with a star in place of each community. */
    List<String> getAccessRules();
}
