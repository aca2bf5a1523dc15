package io.mibgraft.subagent.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.subagent.internal.serving.Provider;
import io.mibgraft.subagent.internal.serving.Worker;
import io.mibgraft.subagent.internal.serving.Workers;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of one provider service: declare its Mib on a worker, register its regions, and give them up again. */
final class Publication {
    private static final Logger LOG = LoggerFactory.getLogger(Publication.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Strand strand;
    private final Worker worker;
    private final Registrations registrations;
    private final Placement placement;
    private final String origin;

    private @Nullable Provider provider;
    private boolean stopped;

    Publication(Strand strand, Workers workers, Registrations registrations, Placement placement, String origin) {
        this.strand = strand;
        this.worker = new Worker(workers);
        this.registrations = registrations;
        this.placement = placement;
        this.origin = origin;
    }

    void start(MibProvider service) {
        Strand.Timer slow = strand.schedule(
                PATIENCE, () -> LOG.warn("A provider of {} is not served yet: its mib() has not returned", origin));
        worker.run(
                () -> requireNonNull(service.mib(), "mib() returned null"),
                mib -> {
                    slow.cancel();
                    serve(mib);
                },
                failure -> {
                    slow.cancel();
                    if (!stopped) {
                        LOG.error("A provider of {} is not served: its mib() failed with {}", origin, failure, failure);
                    }
                });
    }

    private void serve(Mib mib) {
        if (stopped) {
            return;
        }
        Provider served = new Provider(mib.name() + " of " + origin + placement, mib, worker, strand);
        provider = served;
        LOG.info("Serving {}", served);
        mib.regions().forEach(region -> registrations.add(served, placement, region));
    }

    void stop() {
        stopped = true;
        worker.abandon();
        if (provider != null) {
            registrations.removeAll(provider);
            provider.dropCache();
            LOG.info("No longer serving {}", provider);
        }
    }
}
