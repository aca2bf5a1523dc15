package io.mibgraft.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Raises and clears alarms of MIBGRAFT-ALARM-MIB. In Karaf it is a service of the feature {@code agentx-alarms}, and a
 * bundle's alarms are cleared when it gives the service up. Any thread may call it, and no call blocks.
 */
@ProviderType
public interface Alarms {
    /** How bad an alarm is, as in ITU-T X.733. */
    enum Severity {
        INDETERMINATE,
        CRITICAL,
        MAJOR,
        MINOR,
        WARNING
    }

    /**
     * Raises an alarm, unless it is active already.
     *
     * @param name the kind of fault, such as {@code diskFull}
     * @param row what has the fault, such as a disk's name; empty if there is only one such thing
     */
    void raise(String name, String row, Severity severity, String text);

    /** Clears an alarm, if it is active. */
    void clear(String name, String row);
}
