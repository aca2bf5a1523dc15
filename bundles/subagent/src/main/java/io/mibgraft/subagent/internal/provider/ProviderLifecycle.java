package io.mibgraft.subagent.internal.provider;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.SubagentMXBean.ProviderStatus;
import io.mibgraft.api.runtime.SubagentMXBean.RegionStatus;
import io.mibgraft.api.runtime.SubagentMXBean.State;
import io.mibgraft.api.serving.ScriptProvider;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Value;
import io.mibgraft.subagent.internal.serving.ServedProvider;
import io.mibgraft.subagent.internal.serving.Worker;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of one provider service: declare its Mib on a worker, claim what it needs, and give all of that up again. */
public final class ProviderLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(ProviderLifecycle.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ProviderContext shared;
    private final Worker worker;
    private final Placement placement;
    private final String origin;
    private final CompletableFuture<Mib> started = new CompletableFuture<>();
    private volatile @Nullable ServedProvider provider;
    private @Nullable ProviderAgent agent;
    private @Nullable Mib module;
    private String trouble = "";
    private boolean stopped;

    public ProviderLifecycle(ProviderContext shared, Placement placement, String origin) {
        this.shared = shared;
        this.worker = new Worker(shared.workers());
        this.placement = placement;
        this.origin = origin;
    }

    public void start(MibProvider service) {
        if (service instanceof ScriptProvider) {
            worker.allowScripts();
        }
        Strand.Timer slow = shared.strand()
                .schedule(
                        PATIENCE,
                        () -> LOG.warn(
                                "A provider of {} is not served yet: mib() or started() has not returned", origin));
        started().whenComplete((mib, failure) -> slow.cancel());
        worker.run(() -> requireNonNull(service.mib(), "mib() returned null"), mib -> serve(service, mib), failure -> {
            trouble = "its mib() failed with " + failure;
            if (!stopped) {
                LOG.error(
                        "A provider of {} is not served: its mib() failed with {}",
                        origin,
                        Printable.of(failure),
                        Printable.trace(failure));
            }
            started.completeExceptionally(failure);
        });
    }

    /** Completes, on the strand, when the provider has declared its module and has its agent. */
    public CompletionStage<Mib> started() {
        return started;
    }

    private void serve(MibProvider service, Mib mib) {
        if (stopped) {
            return;
        }
        ServedProvider served = new ServedProvider(
                Printable.of(mib.name() + " of " + origin + placement), mib, worker, shared.strand());
        ProviderAgent handle = new ProviderAgent(shared, served, placement, mib);
        provider = served;
        agent = handle;
        module = mib;
        LOG.info("Serving {}", served);
        shared.dispatcher().add(served);
        mib.regions().forEach(region -> shared.registrations().declare(served, placement, region));
        mib.capabilities()
                .forEach((id, text) -> shared.capabilities()
                        .add(served, placement, id, text)
                        .exceptionally(failure -> {
                            if (!stopped) {
                                LOG.error("{} gets no row in sysORTable. {}", served, failure.getMessage());
                            }
                            return null;
                        }));
        worker.run(Executors.callable(() -> service.started(handle)), none -> started.complete(mib), failure -> {
            LOG.error(
                    "{} is served, but its started() failed with {}",
                    served,
                    Printable.of(failure),
                    Printable.trace(failure));
            started.completeExceptionally(failure);
        });
    }

    public Optional<Mib> mibIn(Value.OctetString context) {
        return Optional.ofNullable(module).filter(any -> placement.context().equals(context));
    }

    /** Forgets what has been read, if this is that module's provider. */
    public void refresh(Mib wanted) {
        ServedProvider served = provider;
        if (served != null && wanted.equals(module)) {
            served.dropCache();
        }
    }

    public ProviderStatus status() {
        ServedProvider served = provider;
        List<RegionStatus> regions =
                served == null ? List.of() : shared.registrations().statusOf(served);
        State without = served != null ? State.REGISTERED : trouble.isEmpty() ? State.WAITING : State.REFUSED;
        RegionStatus worst = regions.stream()
                .max(Comparator.comparing(RegionStatus::state))
                .orElse(new RegionStatus("", without, trouble));
        return new ProviderStatus(
                module == null ? "" : module.name(),
                origin,
                placement.context().text(),
                placement.priority(),
                worst.state(),
                worst.reason(),
                regions,
                worker.calls(),
                served == null ? 0 : served.errors(),
                worker.slowest().toNanos() / 1000);
    }

    /** Runs a task on the strand once none of the provider's code is running or due, callbacks included. */
    public void whenIdle(Runnable task) {
        if (worker.isBusy() || (agent != null && agent.isBusy())) {
            shared.strand().schedule(Duration.ofMillis(1), () -> whenIdle(task));
        } else {
            task.run();
        }
    }

    /** Tells whether a SET that involves the provider is under way, other than on the thread that asks. */
    public boolean isInTransaction() {
        ServedProvider served = provider;
        return served != null && served.isInTransaction() && !worker.isCurrentThread();
    }

    /** The result completes when no SET has anything half done in the provider. */
    public CompletionStage<Void> stop() {
        ServedProvider served = provider;
        boolean serving = !stopped;
        stopped = true;
        started.cancel(false);
        if (serving) {
            worker.abandon();
        }
        if (!serving || served == null) {
            return CompletableFuture.completedFuture(null);
        }
        requireNonNull(agent).stop();
        LOG.info("No longer serving {}", served);
        return shared.dispatcher().remove(served);
    }
}
