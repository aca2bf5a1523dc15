package io.mibgraft.subagent.internal;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.session.SessionSettings;
import io.mibgraft.transport.Address;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The {@link SubagentConfig}, checked. */
public record SubagentSettings(
        SessionSettings session, int maxNotifications, String context, Duration polling, int maxRequests) {
    /** Reads a configuration, or throws {@link IllegalArgumentException} with the key and the cause. */
    public static SubagentSettings of(Map<String, ?> properties) {
        SettingsFile file = new SettingsFile(SubagentConfig.PID, SubagentConfig.class, properties);
        Oid identifier = file.get("identifier", Oid::parse);
        if (!identifier.isEncodable()) {
            file.warn(
                    "identifier",
                    "SNMP cannot carry " + identifier + ", so managers see another; use one such as 1.3.6.1.4.1.32473");
        }
        String given = file.text("description");
        OctetString description = (OctetString) Syntax.DISPLAY_STRING.encode(given);
        if (!description.text().equals(given)) {
            file.warn("description", "it is cut to 255 bytes");
        }
        return new SubagentSettings(
                new SessionSettings(
                        file.get(
                                "address",
                                value -> Optional.of(value)
                                        .filter(text -> !text.isEmpty())
                                        .map(Address::parse)),
                        identifier,
                        description,
                        Duration.ofMillis(file.atLeast(1, "requestTimeout")),
                        Duration.ofMillis(file.atLeast(1, "providerTimeout")),
                        Duration.ofMillis(file.atLeast(0, "pingInterval")),
                        file.atLeast(1024, "maxPduSize"),
                        file.atLeast(1024, "maxWriteQueue")),
                file.atLeast(1, "maxNotifications"),
                file.context(),
                Duration.ofNanos(1000L * file.atLeast(0, "pollMicros")),
                file.atLeast(1, "maxRequests"));
    }
}
