package io.mibgraft.subagent.internal;

import io.mibgraft.codec.Codec;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code etc/io.mibgraft.subagent.cfg}. */
@ObjectClassDefinition(name = "Mibgraft subagent", description = "The AgentX session that all providers share.")
public @interface SubagentConfig {
    String PID = "io.mibgraft.subagent";

    @AttributeDefinition(
            description = "The master's AgentX address: /path, tcp:host:port, tcp6:[address]:port or embedded."
                    + " Without it, the embedded master if there is one, and else /var/agentx/master.",
            required = false)
    String address() default "";

    @AttributeDefinition(description = "The context of providers and notifications that name none.", required = false)
    String context() default "";

    @AttributeDefinition(description = "The OID that identifies this subagent to the master.", required = false)
    String identifier() default "";

    @AttributeDefinition(description = "The text that describes this subagent to the master.")
    String description() default "Mibgraft";

    @AttributeDefinition(description = "Milliseconds to wait for a connection, and for each answer of the master.")
    int requestTimeout() default 5000;

    @AttributeDefinition(description = "Milliseconds that providers have for one request. Keep it under snmpd's 6 s.")
    int providerTimeout() default 4000;

    @AttributeDefinition(description = "Milliseconds between pings; 0 for none.")
    int pingInterval() default 10_000;

    @AttributeDefinition(
            description =
                    "Microseconds to look for the next request before sleeping, while they come in quick succession; 0 for none.")
    int pollMicros() default 200;

    @AttributeDefinition(description = "Bytes in the largest PDU that is read.")
    int maxPduSize() default Codec.DEFAULT_LIMIT;

    @AttributeDefinition(description = "Bytes that may wait for a master that does not read.")
    int maxWriteQueue() default 4 << 20;

    @AttributeDefinition(description = "Notifications that may wait for the master. More are dropped and counted.")
    int maxNotifications() default 10_000;

    @AttributeDefinition(description = "Requests that may wait for each provider. More get genErr.")
    int maxRequests() default 1024;
}
