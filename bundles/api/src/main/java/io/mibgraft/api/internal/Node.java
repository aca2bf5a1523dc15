package io.mibgraft.api.internal;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A scalar, a column or a raw subtree: something that serves all names under one OID. */
public interface Node {
    Oid oid();

    /** Returns the value of a name under {@link #oid}. */
    Value get(Reading reading, Oid name);

    /** Returns the node's first instance after a name, which is under {@link #oid} or before it. */
    @Nullable
    VarBind next(Reading reading, Oid name);

    /** Hands over the following instances of the same object, for as long as more are wanted. */
    default void readAhead(Reading reading, Oid instance, Predicate<VarBind> wantsMore) {
        VarBind next = readAhead(reading, instance);
        while (next != null && wantsMore.test(next)) {
            next = readAhead(reading.begin(), next.name());
        }
    }

    /** Returns the next instance of the same object. */
    default @Nullable VarBind readAhead(Reading reading, Oid instance) {
        return next(reading, instance);
    }

    /** Returns the position of what {@link Reading#at} was told. */
    ModuleTree.Position positionOf(@Nullable Oid instance);

    /** Tests a write to a name under {@link #oid} and adds it to the plan, or throws {@link SnmpException}. */
    void test(SetPlan plan, VarBind varBind);
}
