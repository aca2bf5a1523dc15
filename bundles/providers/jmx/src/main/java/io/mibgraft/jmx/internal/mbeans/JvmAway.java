package io.mibgraft.jmx.internal.mbeans;

/** Another JVM cannot be reached. Its objects have no instances meanwhile, and its connection has logged why. */
public final class JvmAway extends RuntimeException {
    public JvmAway(String cause) {
        super(cause, null, false, false);
    }
}
