package io.mibgraft.subagent.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.provider.NotificationSender;
import io.mibgraft.subagent.internal.provider.Placement;
import io.mibgraft.subagent.internal.provider.ProviderContext;
import io.mibgraft.subagent.internal.provider.ProviderLifecycle;
import io.mibgraft.subagent.internal.session.SessionKeeper;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The shared session and its providers, free of OSGi. Any thread may call it, and no call waits for the master. */
public final class Subagent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subagent.class);

    private final Strand strand;
    private final ProviderContext shared;
    private final SessionKeeper session;
    private final Set<ProviderLifecycle> publications = new HashSet<>();

    private volatile OctetString defaultContext = OctetString.EMPTY;

    public Subagent() {
        this(new Strand());
    }

    /** Runs on a strand, and closes it in the end. */
    public Subagent(Strand strand) {
        this.strand = strand;
        shared = ProviderContext.on(strand);
        session = new SessionKeeper(
                strand, shared.dispatcher(), shared.clock(), List.of(shared.claims(), shared.notifications()));
    }

    /** A provider that is being served. */
    public final class Published {
        private final ProviderLifecycle publication;

        private Published(ProviderLifecycle publication) {
            this.publication = publication;
        }

        /** Completes, on the strand, when the provider has declared its module and has its agent. */
        public CompletionStage<Mib> started() {
            return publication.started();
        }

        /** Completes when none of the provider's code is running or due, callbacks included. */
        public CompletionStage<Void> idle() {
            CompletableFuture<Void> idle = new CompletableFuture<>();
            strand.execute(() -> publication.whenIdle(() -> idle.complete(null)));
            return idle;
        }

        /** In the middle of a SET this waits for the provider's own undo, which must come before it shuts down. */
        public void withdraw() {
            CountDownLatch settled = new CountDownLatch(1);
            strand.execute(() -> {
                publications.remove(publication);
                publication.stop().thenRun(settled::countDown);
            });
            try {
                if (publication.isInTransaction()
                        && !settled.await(2 * shared.workers().timeout().toMillis(), TimeUnit.MILLISECONDS)) {
                    LOG.warn("A provider leaves before its part of a SET has been undone");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Connects with these settings. The session is opened again if a setting of its own has changed. */
    public void configure(SubagentSettings settings) {
        shared.workers().setTimeout(settings.session().providerTimeout());
        defaultContext = OctetString.of(settings.context());
        shared.workers().setMaxWaiting(settings.maxRequests());
        strand.setPolling(settings.polling());
        shared.notifications().setLimit(settings.maxNotifications());
        shared.whenBetweenSets(() -> session.configure(settings.session()));
    }

    /** Records why there are no settings to connect with. */
    void blame(String cause) {
        strand.execute(() -> session.blame(cause));
    }

    public void addTransport(Transport transport, String... schemes) {
        shared.whenBetweenSets(() -> session.addTransport(transport, List.of(schemes)));
    }

    public void removeTransport(Transport transport) {
        shared.whenBetweenSets(() -> session.removeTransport(transport));
    }

    /** Serves a provider. The origin, such as its bundle's name, is for messages. */
    public Published publish(MibProvider provider, Placement placement, String origin) {
        ProviderLifecycle publication = new ProviderLifecycle(shared, placement, origin);
        strand.execute(() -> {
            publications.add(publication);
            publication.start(provider);
        });
        return new Published(publication);
    }

    /** Returns a new sender of notifications in the context of the settings. */
    public Notifier notifier() {
        return new NotificationSender(shared.notifications(), () -> defaultContext);
    }

    public SubagentRuntime runtime() {
        return new RuntimeView(shared, session, publications);
    }

    /** Has later requests read every value anew. */
    public void dropCaches() {
        strand.execute(shared.dispatcher()::dropCaches);
    }

    /** Completes when {@link #close} has done its work. */
    public CompletionStage<Void> closed() {
        return strand.closed();
    }

    /** A SET that is under way may end first. The threads end once nothing of it is half done. */
    @Override
    public void close() {
        shared.whenBetweenSets(() -> {
            session.close();
            shared.notifications().close();
            CompletableFuture<?>[] stopping = publications.stream()
                    .map(publication -> publication.stop().toCompletableFuture())
                    .toArray(CompletableFuture<?>[]::new);
            publications.clear();
            CompletionStage<Void> settled = CompletableFuture.allOf(stopping);
            settled.whenComplete((none, failure) -> {
                shared.workers().close();
                strand.close();
            });
        });
    }
}
