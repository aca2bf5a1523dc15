package io.mibgraft.host.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.host.internal.linux.ActivityHistory;
import io.mibgraft.smi.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves each group of the host's objects for as long as the master says that its regions are free. One thread does it all. */
final class HostRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HostRunner.class);

    private final LogThrottle warnings = LogThrottle.ofOneWarning(LOG);
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1, DaemonThreads.named("mibgraft-host"), new ThreadPoolExecutor.DiscardPolicy());
    private final Function<MibProvider, Runnable> publisher;
    private final List<Runnable> watches = new ArrayList<>();
    private final Map<String, List<Runnable>> served = new HashMap<>();
    private @Nullable HostModules modules;
    private @Nullable Future<?> sampler;
    private volatile boolean closed;

    /** Starts serving. The publisher returns what withdraws a provider. */
    HostRunner(FallbackRegions master, Supplier<HostModules> source, Function<MibProvider, Runnable> publisher) {
        this.publisher = publisher;
        run(() -> start(master, source.get()));
    }

    private void start(FallbackRegions master, HostModules host) {
        modules = host;
        host.groups.forEach((name, mibs) -> watches.add(master.watch(
                mibs.stream()
                        .flatMap(mib -> mib.regions().stream())
                        .map(Region::first)
                        .toList(),
                free -> run(() -> change(host, name, free ? mibs : List.of())))));
    }

    private void change(HostModules host, String group, List<Mib> mibs) {
        if (closed) {
            return;
        }
        if (!mibs.isEmpty()) {
            served.put(
                    group, mibs.stream().map(mib -> publisher.apply(() -> mib)).toList());
        } else if (served.containsKey(group)) {
            served.remove(group).forEach(Runnable::run);
        }
        if (sampler == null && !served.isEmpty()) {
            sampler = thread.scheduleWithFixedDelay(
                    guarded(() -> host.history.sample(System.nanoTime())),
                    0,
                    ActivityHistory.INTERVAL.toMillis(),
                    TimeUnit.MILLISECONDS);
        } else if (sampler != null && served.isEmpty()) {
            sampler.cancel(false);
            sampler = null;
            host.history.clear();
        }
    }

    private void run(Runnable task) {
        thread.execute(guarded(task));
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                if (!closed) {
                    warnings.log("Some of the host's objects are missing: " + e, e);
                }
            }
        };
    }

    /** Does not wait: withdrawing a provider calls into the framework, which may be the caller. */
    @Override
    public void close() {
        closed = true;
        run(() -> {
            Optional.ofNullable(modules).ifPresent(HostModules::close);
            served.values().forEach(group -> group.forEach(Runnable::run));
            watches.forEach(Runnable::run);
        });
        thread.shutdown();
    }
}
