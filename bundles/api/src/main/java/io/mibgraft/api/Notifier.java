package io.mibgraft.api;

import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/** Sends notifications through the shared session. It is a service, and any thread may call it. */
@ProviderType
public interface Notifier {
    /**
     * Queues a notification and returns at once. While the master is away, notifications wait in order.
     *
     * @return completes when the master has accepted it, or fails with an {@link AgentxException}
     */
    CompletionStage<Void> send(Notification notification);

    /** Returns how many notifications of all senders the master is not known to have accepted. */
    long dropped();
}
