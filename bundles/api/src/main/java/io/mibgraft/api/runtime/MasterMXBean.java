package io.mibgraft.api.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The embedded master's subagents. While the master runs, it is a service and the MBean {@code io.mibgraft:type=Master}. */
@ProviderType
public interface MasterMXBean {
    /** A session. Its peer is {@code embedded}, {@code unix}, or a network address. */
    record SessionStatus(
            long id, String description, String peer, long uptimeMillis, int timeoutSeconds, int regions) {}

    /** A region that a subagent has registered. */
    record RegistrationStatus(long sessionId, String context, String region, int priority, int timeoutSeconds) {}

    List<SessionStatus> getSessions();

    List<RegistrationStatus> getRegistrations();

    /** Returns the view and access lines in force, with a star in place of each community. */
    List<String> getAccessRules();
}
