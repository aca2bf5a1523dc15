package io.mibgraft.master.internal.snmp;

import io.mibgraft.conf.Endpoint;

/** A trapsink, trap2sink or informsink line. */
public record SinkSettings(Kind kind, Endpoint endpoint, String community) {
    /** What is sent. */
    public enum Kind {
        TRAP_V1,
        TRAP,
        INFORM
    }

    /** Leaves the community out. */
    @Override
    public String toString() {
        return endpoint.toString();
    }
}
