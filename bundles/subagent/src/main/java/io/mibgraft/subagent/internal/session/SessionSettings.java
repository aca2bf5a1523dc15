package io.mibgraft.subagent.internal.session;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.ConnectionLimits;
import java.time.Duration;
import java.util.Optional;

/** The settings that a session is opened with. A zero ping interval means no pings. */
public record SessionSettings(
        Optional<Address> address,
        Oid identifier,
        OctetString description,
        Duration requestTimeout,
        Duration providerTimeout,
        Duration pingInterval,
        int maxPduSize,
        int maxWriteQueue) {

    ConnectionLimits limits() {
        return ConnectionLimits.ofSubagent(requestTimeout, maxPduSize, maxWriteQueue);
    }
}
