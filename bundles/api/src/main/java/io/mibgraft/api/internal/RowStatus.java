package io.mibgraft.api.internal;

import io.mibgraft.smi.Syntax;

/** The values of a status column (RFC 2579). */
public enum RowStatus {
    ACTIVE,
    NOT_IN_SERVICE,
    NOT_READY,
    CREATE_AND_GO,
    CREATE_AND_WAIT,
    DESTROY;

    public static final Syntax<RowStatus> SYNTAX =
            Syntax.enumeration(RowStatus.class).named("RowStatus");
}
