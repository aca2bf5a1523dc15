package io.mibgraft.api.serving;

import io.mibgraft.smi.Oid;
import java.util.List;
import java.util.function.Consumer;

/**
 * A service of the embedded master, for providers that serve only what nobody else does. A priority cannot say that, since
 * the longest subtree wins: two owners of one table would each answer for some of its columns.
 */
public interface FallbackRegions {
    /** The priority of such a provider. The master knows its regions by it, so it is one that others are unlikely to choose. */
    int PRIORITY = 251;

    /**
     * Tells a listener when the subtrees become free, and when they cease to be. They are free while this JVM's
     * subagent is attached to this master, and no other region lies in one of them or around it. The
     * listener runs on the event loop.
     *
     * @return what ends the watch
     */
    Runnable watch(List<Oid> subtrees, Consumer<Boolean> free);
}
