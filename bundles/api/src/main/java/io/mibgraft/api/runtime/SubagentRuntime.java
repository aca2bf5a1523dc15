package io.mibgraft.api.runtime;

import io.mibgraft.api.Mib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that adds requests to the view. They go through the code that serves the master, with a master or without,
 * and pass no access control. They block, and throw {@link SnmpException} for an SNMP error.
 */
@ProviderType
public interface SubagentRuntime extends SubagentMXBean {
    /** A recording of the session's PDUs. It holds 10,000 and drops any more. */
    @ProviderType
    interface Trace extends AutoCloseable {
        /** Returns the next PDU as text, or nothing if none comes in time. */
        Optional<String> next(Duration timeout) throws InterruptedException;

        @Override
        void close();
    }

    /** Returns the modules that are served in a context. */
    List<Mib> mibs(String context);

    /** Returns the values of these instances. */
    List<VarBind> get(String context, List<Oid> names);

    /** Passes each instance under an OID to a consumer, in order. */
    void walk(String context, Oid root, Consumer<VarBind> each);

    /** Has the next request read a module's values anew, however young they are. The module is one from {@link #mibs}. */
    void refresh(Mib module);

    /** Sets these instances, all or nothing. */
    void set(String context, List<VarBind> varBinds);

    /** Starts recording PDUs, decoded or in hex. */
    Trace trace(boolean hex);
}
