package io.mibgraft.api;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One provider's handle on the shared session, in that provider's context. Any thread may call it, and no call blocks.
 *
 * <p>A request waits while the master is away. What it gains is claimed again after each reconnection, and given back
 * when the provider goes. A result fails with an {@link AgentxException}. Results complete one after another on a thread
 * of their own, so a callback must not wait for another result. Nor must a setter: a region is given up only once the
 * SET has ended, and later requests wait behind that.
 *
 * @see MibProvider#started
 */
@ProviderType
public interface Agent extends Notifier {
    /** Sends a notification that the provider's {@link Mib} declares. */
    <E> CompletionStage<Void> send(NotificationType<E> type, E event);

    /**
     * Returns the master's sysUpTime at an instant, for {@link Syntax#TIME_STAMP}. It is zero if the master has started
     * since, or has never been reached. Keep the instant, and call this in the getter: a master's restart changes the result.
     */
    Duration timeStampOf(Instant event);

    /** Registers one more region, such as a {@link Region#row} of a shared table. A refusal is final. */
    CompletionStage<Void> register(Region region);

    /** Gives up one of the provider's regions. */
    CompletionStage<Void> unregister(Region region);

    /** Allocates this value of an index object. */
    <T> CompletionStage<AllocatedIndex<T>> allocateIndex(Oid object, Syntax<T> syntax, T value);

    /** Allocates a value that nobody has had since the master started. */
    <T> CompletionStage<AllocatedIndex<T>> allocateNewIndex(Oid object, Syntax<T> syntax);

    /** Allocates a value that nobody has now. */
    <T> CompletionStage<AllocatedIndex<T>> allocateAnyIndex(Oid object, Syntax<T> syntax);

    /** Adds a row to the master's sysORTable. */
    CompletionStage<Void> addCapabilities(Oid id, String description);

    /** Removes one of the provider's rows from sysORTable. */
    CompletionStage<Void> removeCapabilities(Oid id);
}
