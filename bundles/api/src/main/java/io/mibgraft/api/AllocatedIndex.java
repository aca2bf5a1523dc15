package io.mibgraft.api;

import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An index value that the master keeps other subagents from taking (RFC 2741 §7.1.4.2.2).
 *
 * @param <T> the Java type of the value
 */
@ProviderType
public interface AllocatedIndex<T> {
    T value();

    /** Gives the value back. */
    CompletionStage<Void> release();

    /** Completes with the master's reason if the value cannot be claimed again after a reconnection. */
    CompletionStage<AgentxException> lost();
}
