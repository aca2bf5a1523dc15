package io.mibgraft.api.runtime;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The service that knows the objects of the MIB files that are loaded. Any thread may call it; a call may read files. */
@ProviderType
public interface MibNames {
    /**
     * Reads an OID as Net-SNMP prints one, such as {@code IF-MIB::ifDescr.1}, {@code sysName.0} or {@code
     * vacmGroupName.3."joe"}.
     *
     * @throws IllegalArgumentException with the cause
     */
    Oid parse(String text);

    /** Returns {@code MODULE::name} and the remaining arcs, if an object or a notification holds this OID. */
    Optional<String> nameOf(Oid oid);

    /** Returns the syntax of the scalar or column that holds an instance. */
    Optional<Syntax<?>> syntaxOf(Oid instance);

    /** Returns the names of all loaded objects, without their modules. */
    Set<String> names();
}
