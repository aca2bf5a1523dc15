package io.mibgraft.exec.internal.mib;

import io.mibgraft.exec.internal.process.Script;
import io.mibgraft.smi.Oid;
import java.util.List;

/** How requests reach the script of a pass or pass_persist line. */
public interface PassProtocol {
    /** Asks for an instance, or for the one after a name. The answer is its OID, type and value, or is empty if there is none. */
    Script.Exchange<List<String>> read(boolean next, Oid name);

    /** Hands over a value, and returns the first line of the answer. */
    Script.Exchange<String> write(Oid name, PassValues.Written value);
}
