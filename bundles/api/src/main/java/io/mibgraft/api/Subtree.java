package io.mibgraft.api;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The raw interface, for trees that are known only at run time. Names are absolute. Calls come from worker threads, one
 * at a time.
 *
 * @see MibBuilder#subtree
 */
@ConsumerType
public interface Subtree {
    /** Returns the value of an instance, or {@link Value#NO_SUCH_INSTANCE} or {@link Value#NO_SUCH_OBJECT}. */
    Value get(Oid name);

    /** Returns the first instance after a name, in SNMP's order. The name itself need not exist. */
    Optional<VarBind> next(Oid name);

    /**
     * Returns the tree as it is now. Reads go to the result until it is older than the {@link Mib#maxAge}, so this is
     * the place to fetch and sort something expensive.
     */
    default Subtree snapshot() {
        return this;
    }

    /**
     * Tests a SET's varbinds for this tree, and returns the change that applies them. By default nothing is writable.
     *
     * @throws SnmpException to refuse; {@link SnmpException#at} names the varbind
     */
    default Change set(List<VarBind> varBinds) {
        throw new SnmpException(ErrorStatus.NOT_WRITABLE, "the subtree is read-only");
    }
}
