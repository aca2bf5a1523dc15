package io.mibgraft.api;

import io.mibgraft.smi.Syntax;
import org.osgi.annotation.versioning.ProviderType;

/** The values that a manager has given for a row, with the defaults filled in. */
@ProviderType
public interface Cells {
    /** Returns the value of an index object or a creatable column. */
    <T> T get(String name, Syntax<T> syntax);
}
