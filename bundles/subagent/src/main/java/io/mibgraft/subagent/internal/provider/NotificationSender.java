package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.codec.Body;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.session.NotificationQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** One user of the session. Its callbacks run on a thread of its own, so a slow one holds up nobody else. */
public final class NotificationSender implements Notifier {
    private final NotificationQueue notifications;
    private final Supplier<OctetString> context;
    private final AtomicInteger unreported = new AtomicInteger();
    private final Executor callbacks = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), DaemonThreads.named("mibgraft-callbacks"));

    public NotificationSender(NotificationQueue notifications, Supplier<OctetString> context) {
        this.notifications = notifications;
        this.context = context;
    }

    @Override
    public CompletionStage<Void> send(Notification notification) {
        if (unreported.get() > 2L * notifications.limit()) {
            return notifications.refuse(
                    AgentxException.Reason.QUEUE_FULL, "a callback for an earlier notification has not returned");
        }
        OctetString chosen = notification.context().map(OctetString::of).orElseGet(context);
        CompletableFuture<Void> outcome = notifications.add(new Body.Notify(chosen, notification.varBinds()));
        return outcome.isDone() ? outcome : relay(outcome);
    }

    @Override
    public long dropped() {
        return notifications.dropped();
    }

    /** Returns a result that follows one of the strand's, but completes off the strand. */
    <T> CompletableFuture<T> relay(CompletionStage<T> outcome) {
        unreported.incrementAndGet();
        return relay(outcome, unreported::decrementAndGet);
    }

    /** The same for an event that may never happen. It does not count as a pending result. */
    <T> CompletableFuture<T> watch(CompletionStage<T> event) {
        return relay(event, () -> {});
    }

    boolean isBusy() {
        return unreported.get() > 0;
    }

    private <T> CompletableFuture<T> relay(CompletionStage<T> outcome, Runnable reported) {
        CompletableFuture<T> result = new CompletableFuture<>();
        outcome.whenComplete((value, failure) -> callbacks.execute(() -> {
            if (failure == null) {
                result.complete(value);
            } else {
                result.completeExceptionally(failure instanceof CompletionException ? failure.getCause() : failure);
            }
            reported.run();
        }));
        return result;
    }
}
