package io.mibgraft.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Publish this service, and its objects are on SNMP until the service goes.
 *
 * <p>A provider's code runs on worker threads, one call at a time, so it may block. If it throws or hangs, requests for
 * its own objects get genErr and all others go on.
 */
@ConsumerType
public interface MibProvider {
    /** Service property: the name of the SNMP context to serve in. Without it, or if it is empty, that of the subagent's settings. */
    String CONTEXT = "agentx.context";

    /** Service property: from 1 to 255, by default 127. Among equal subtrees, the lowest number is served. */
    String PRIORITY = "agentx.priority";

    /** Declares the objects. Called when the service is picked up, and again if its properties change. */
    Mib mib();

    /**
     * Hands over the provider's handle on the session, after each call of {@link #mib}, whether or not the master is there. Do not wait here for its results: the provider's objects are not served until this returns.
     */
    default void started(Agent agent) {}
}
