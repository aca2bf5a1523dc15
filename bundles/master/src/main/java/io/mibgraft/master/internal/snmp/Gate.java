package io.mibgraft.master.internal.snmp;

import io.mibgraft.security.Communities;
import io.mibgraft.security.Vacm;

/** The access rules in force. */
public record Gate(Communities.Table communities, Vacm.Table vacm) {
    /** Lets nobody in. */
    public static final Gate SHUT = new Gate(Communities.Table.EMPTY, Vacm.Table.EMPTY);
}
