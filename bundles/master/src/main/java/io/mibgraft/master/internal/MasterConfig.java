package io.mibgraft.master.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code etc/io.mibgraft.master.cfg}. Any other key there is a directive of snmpd.conf. */
@ObjectClassDefinition(
        name = "Mibgraft master",
        description = "The embedded SNMP agent. Any other key is a directive of snmpd.conf.")
public @interface MasterConfig {
    String PID = "io.mibgraft.master";

    @AttributeDefinition(description = "Whether the master runs.")
    boolean enabled() default true;

    @AttributeDefinition(description = "SNMP addresses, in place of all agentAddress directives.", required = false)
    String listen() default "";

    @AttributeDefinition(description = "Files in snmpd.conf's format, with commas between.", required = false)
    String configFiles() default "";

    @AttributeDefinition(description = "Folders to look for NAME.conf and NAME.local.conf in.", required = false)
    String searchPath() default "";

    @AttributeDefinition(description = "The NAME of those files.")
    String application() default "snmpd";

    @AttributeDefinition(description = "Whether to pass over a file in the search path that this user may not read.")
    boolean skipUnreadable() default false;

    @AttributeDefinition(description = "Directives, one to a line, that come after all others.", required = false)
    String overrides() default "";

    @AttributeDefinition(
            description = "The file with the engine ID and the count of starts, absolute or under Karaf's base folder.")
    String stateFile() default "state/engine";

    @AttributeDefinition(description = "Connections of subagents, and again of managers.")
    int maxConnections() default 1000;

    @AttributeDefinition(description = "AgentX sessions.")
    int maxSessions() default 1000;

    @AttributeDefinition(description = "Registered subtrees. Each subtree of a range counts.")
    int maxRegions() default 200_000;

    @AttributeDefinition(description = "Allocated index values.")
    int maxIndexes() default 100_000;

    @AttributeDefinition(description = "Rows of sysORTable.")
    int maxCapabilities() default 10_000;

    @AttributeDefinition(description = "SNMP requests that wait for subagents.")
    int maxRequests() default 1000;

    @AttributeDefinition(description = "Varbinds in one request or response.")
    int maxVarBinds() default 4096;

    @AttributeDefinition(description = "Repetitions in one GetBulk.")
    int maxRepetitions() default 4096;

    @AttributeDefinition(description = "Notifications that may wait for each sink.")
    int maxNotifications() default 10_000;

    @AttributeDefinition(description = "Bytes in the largest PDU that is read from a subagent.")
    int maxPduSize() default 128 << 10;

    @AttributeDefinition(description = "Bytes that may wait for a subagent or a manager that does not read.")
    int maxWriteQueue() default 128 << 10;

    @AttributeDefinition(description = "Bytes that all connections together may hold, unfinished or unwritten.")
    int maxBuffers() default 64 << 20;

    @AttributeDefinition(
            description = "Milliseconds in which a connection must open a session, or bring its first SNMP message.")
    int openTimeout() default 10_000;

    @AttributeDefinition(
            description = "Milliseconds after which a silent manager, a stalled PDU or a subagent on UDP is given up.")
    int idleTimeout() default 120_000;
}
