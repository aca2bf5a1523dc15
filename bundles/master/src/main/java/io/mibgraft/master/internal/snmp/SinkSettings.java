package io.mibgraft.master.internal.snmp;

import io.mibgraft.access.Principal;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.security.User;
import io.mibgraft.smi.Value;
import java.time.Duration;
import java.util.Optional;
import org.snmp4j.mp.SnmpConstants;

/** A trapsink, trap2sink, informsink or trapsess line. */
public record SinkSettings(
        PduKind kind, Endpoint endpoint, String community, Optional<Version3> version3, Delivery delivery) {
    /** What is sent. */
    public enum PduKind {
        TRAP_V1,
        TRAP,
        INFORM
    }

    /**
     * Who an SNMPv3 notification is from.
     *
     * @param user the user with its own secrets, or empty to take them from createUser
     * @param clock the boots and time that a trap claims, in place of this engine's
     */
    public record Version3(
            String name,
            Optional<User> user,
            Principal.Level level,
            Optional<Value.OctetString> engineId,
            Optional<Value.OctetString> contextEngineId,
            String context,
            Optional<EngineClock> clock) {}

    /** An engine's snmpEngineBoots and snmpEngineTime. */
    public record EngineClock(int boots, int seconds) {}

    /**
     * How a notification travels.
     *
     * @param source the address to send from; its port may be 0
     * @param profile the name of the notificationFilter lines that apply
     * @param agentAddress the address that an SNMPv1 trap names
     */
    public record Delivery(
            int retries,
            Duration timeout,
            Optional<Endpoint> source,
            String profile,
            Optional<Endpoint> agentAddress) {}

    boolean isInform() {
        return kind == PduKind.INFORM;
    }

    /** Returns the version as a message has it. */
    int version() {
        return version3.isPresent()
                ? SnmpConstants.version3
                : kind == PduKind.TRAP_V1 ? SnmpConstants.version1 : SnmpConstants.version2c;
    }

    /** Leaves the secrets out. */
    @Override
    public String toString() {
        return endpoint.toString();
    }
}
