package io.mibgraft.api;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import org.osgi.annotation.versioning.ProviderType;

/** One variable of a SET, for {@link MibBuilder#transaction}. Its syntax has been checked, and its row exists. */
@ProviderType
public interface Write {
    /** Returns the name of the scalar or column. */
    String object();

    /** Returns the instance, for {@link SnmpException#at}. */
    Oid name();

    /** Returns the new value. */
    <T> T value(Syntax<T> syntax);

    /** Returns one value of the row's index, counted from 0. */
    <T> T index(int position, Syntax<T> syntax);
}
