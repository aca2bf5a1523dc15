package io.mibgraft.jmx.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.threads.DaemonThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last good mapping of one file published, as the file and the MBeans change. Reading MBeans may block, so all
 * is done on a thread of its own, and never on that of the caller or of whoever registers an MBean.
 */
public final class LiveMapping implements AutoCloseable {
    private static final long LEAST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Some MBeans, such as WildFly's, appear without a notification. */
    private static final long UNANNOUNCED_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** The pause between two scans of the MBeans is this many times as long as a scan, so scans take at most 2% of a core. */
    private static final int PAUSE_FACTOR = 50;

    private final MBeanServer server;
    private final BiFunction<MibProvider, Map<String, ?>, Runnable> publisher;
    private final NotificationListener registrations =
            (event, none) -> changed(((MBeanServerNotification) event).getMBeanName());
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1, DaemonThreads.named("mibgraft-jmx"), new ThreadPoolExecutor.DiscardPolicy());

    private final AtomicBoolean lookIsDue = new AtomicBoolean();
    private final Set<ObjectName> toSubscribe = ConcurrentHashMap.newKeySet();

    /** The patterns whose MBeans cause a new scan when they come or go. During a scan, any MBean does. */
    private volatile Set<ObjectName> awaited = Set.of();

    private volatile @Nullable JmxProvider provider;
    private Runnable withdrawal = () -> {};
    private Future<?> nextLook = CompletableFuture.completedFuture(null);
    private Mapping.@Nullable Version inForce;

    /** An edit that is not in force, but may be once the MBeans suit it. */
    private Mapping.@Nullable Version offered;

    private boolean refused;

    /** The publisher serves a provider with its service properties, and returns what withdraws it. */
    public LiveMapping(MBeanServer server, BiFunction<MibProvider, Map<String, ?>, Runnable> publisher)
            throws JMException {
        this.server = server;
        this.publisher = publisher;
        thread.setKeepAliveTime(2, TimeUnit.SECONDS);
        thread.allowCoreThreadTimeOut(true);
        thread.setRemoveOnCancelPolicy(true);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, registrations, null, null);
    }

    /** Takes the contents of the file {@code io.mibgraft.jmx-NAME.cfg}. Its path, or NAME alone, names it. */
    public void update(String file, Map<String, ?> properties) {
        String name = file.replaceFirst(".*io\\.mibgraft\\.jmx[-~.]?", "").replaceFirst("\\.cfg$", "");
        thread.execute(() -> {
            offered = new Mapping.Version(name, properties);
            refused = false;
            look();
        });
    }

    private void changed(ObjectName mbean) {
        JmxProvider served = provider;
        if (served != null && served.listensTo(mbean) && toSubscribe.add(mbean)) {
            thread.execute(() -> {
                toSubscribe.remove(mbean);
                Optional.ofNullable(provider)
                        .filter(now -> now.listensTo(mbean))
                        .ifPresent(now -> now.subscribe(mbean));
            });
        }
        if (awaited.stream().anyMatch(pattern -> pattern.apply(mbean)) && lookIsDue.compareAndSet(false, true)) {
            thread.execute(this::look);
        }
    }

    private void look() {
        long start = System.nanoTime();
        nextLook.cancel(false);
        lookIsDue.set(false);
        awaited = Set.of(ObjectName.WILDCARD);
        List<Mapping> incomplete = new ArrayList<>();
        Optional.ofNullable(offered).flatMap(this::tryOffered).ifPresent(incomplete::add);
        Optional.ofNullable(inForce).flatMap(this::refresh).ifPresent(incomplete::add);
        awaited =
                incomplete.stream().flatMap(mapping -> mapping.awaited.stream()).collect(Collectors.toSet());
        boolean soon = incomplete.stream().anyMatch(mapping -> mapping.needsAnotherLook);
        if (soon || !awaited.isEmpty()) {
            nextLook = thread.schedule(
                    this::look,
                    Math.max(soon ? LEAST_PAUSE_NANOS : UNANNOUNCED_NANOS, PAUSE_FACTOR * (System.nanoTime() - start)),
                    TimeUnit.NANOSECONDS);
        }
    }

    /**
     * At first, an object that does not suit its MBean is left out and the rest is served. Later, an edit that brings in
     * such a fault is kept out whole, and this returns it.
     */
    private Optional<Mapping> tryOffered(Mapping.Version version) {
        Optional<Mapping> mapping = read(version);
        JmxProvider served = provider;
        Optional<String> newFault = mapping.stream()
                .flatMap(edited -> edited.misfits.stream())
                .filter(fault -> served != null && !served.mapping.misfits.contains(fault))
                .findFirst();
        if (newFault.isPresent()) {
            version.log().notApplied(newFault.get(), true);
            refused = true;
            return mapping;
        } else if (refused
                && served != null
                && mapping.filter(edited -> !served.mapping.awaited.containsAll(edited.awaited))
                        .isPresent()) {
            return mapping; // the MBean that showed the fault is only away
        }
        offered = null;
        mapping.ifPresent(good -> {
            inForce = version;
            publish(good);
        });
        return Optional.empty();
    }

    private Optional<Mapping> refresh(Mapping.Version version) {
        Optional<Mapping> mapping = read(version);
        mapping.ifPresent(now -> {
            now.misfits.forEach(version.log()::leftOut);
            Mapping before = requireNonNull(provider).mapping;
            if (now.mib.objects().size() > before.mib.objects().size()) {
                publish(now);
            } else {
                before.misfits.addAll(now.misfits);
            }
        });
        return mapping;
    }

    private Optional<Mapping> read(Mapping.Version version) {
        try {
            return Optional.of(new Mapping(server, version));
        } catch (RuntimeException e) {
            version.log().notApplied(e.getMessage(), provider != null);
            return Optional.empty();
        }
    }

    private void publish(Mapping mapping) {
        withdraw();
        JmxProvider fresh = new JmxProvider(server, mapping);
        provider = fresh;
        fresh.subscribeToAll();
        withdrawal = publisher.apply(fresh, Map.of(MibProvider.CONTEXT, mapping.context));
    }

    private void withdraw() {
        Optional.ofNullable(provider).ifPresent(JmxProvider::close);
        withdrawal.run();
        withdrawal = () -> {};
    }

    @Override
    public void close() throws JMException {
        server.removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, registrations);
        thread.execute(this::withdraw);
        thread.shutdown();
    }
}
