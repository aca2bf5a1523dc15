package io.mibgraft.api.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import org.jspecify.annotations.Nullable;

/** A scalar, a column or a raw subtree: something that serves all names under one OID. */
public interface Node {
    Oid oid();

    /** Returns the value of a name under {@link #oid}. */
    Value get(Reading reading, Oid name);

    /** Returns the node's first instance after a name, which is under {@link #oid} or before it. */
    @Nullable
    VarBind next(Reading reading, Oid name);

    /** Tests a write to a name under {@link #oid} and adds it to the plan, or throws {@link SnmpException}. */
    void test(Plan plan, VarBind varBind);
}
