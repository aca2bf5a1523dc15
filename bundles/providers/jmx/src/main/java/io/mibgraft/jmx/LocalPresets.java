package io.mibgraft.jmx;

/** The presets for this JVM's own MBeans. */
public interface LocalPresets {
    /** Serves each allowed preset while its MBeans are there, and returns what ends that. */
    Runnable turnOn();
}
