package io.mibgraft.api;

import org.osgi.annotation.versioning.ConsumerType;

/** A SET that has been tested and can be applied. Nothing is changed before {@link #commit}. */
@ConsumerType
public interface Change {
    /** Applies the change. Any exception gives commitFailed. */
    void commit();

    /** Takes back what {@link #commit} did, even if it threw halfway. Any exception gives undoFailed. */
    void undo();

    /** Frees whatever the test reserved. Always the last call. */
    default void cleanup() {}
}
