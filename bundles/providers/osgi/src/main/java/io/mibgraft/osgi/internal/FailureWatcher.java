package io.mibgraft.osgi.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Agent;
import io.mibgraft.api.NotificationType;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.osgi.internal.Container.BundleRow;
import io.mibgraft.osgi.internal.Container.BundleState;
import io.mibgraft.osgi.internal.Container.ComponentRow;
import io.mibgraft.osgi.internal.Container.ComponentState;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.SynchronousBundleListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells of bundles and components that fail or stop. A fault counts only if two checks, a second apart, both find it, so an update, a refresh or a shutdown is not reported. It checks only after an event.
 */
final class FailureWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FailureWatcher.class);
    private static final int MAX_AT_ONCE = 10;

    private final Container container;
    private final NotificationType<BundleRow> bundleFailed;
    private final NotificationType<BundleRow> bundleStopped;
    private final NotificationType<ComponentRow> componentFailed;
    private final NotificationType<ComponentRow> componentStopped;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("mibgraft-osgi"));
    private final AtomicBoolean due = new AtomicBoolean();
    private final SynchronousBundleListener bundleEvents = this::changed;
    private final ServiceListener serviceEvents = event -> lookSoon();

    /** For each bundle that should be running, whether it got as far as being active. */
    private final Map<Long, Boolean> started = new ConcurrentHashMap<>();

    private final Set<String> wereRunning = new HashSet<>();
    private Set<String> suspected = Set.of();
    private final Set<String> told = new HashSet<>();
    private volatile @Nullable Agent agent;

    FailureWatcher(Container container, Oid root) {
        this.container = container;
        bundleFailed = bundleEvent(root.append(0, 1), "osgiBundleFailed");
        bundleStopped = bundleEvent(root.append(0, 2), "osgiBundleStopped");
        componentFailed = componentEvent(root.append(0, 3), "osgiComponentFailed");
        componentStopped = componentEvent(root.append(0, 4), "osgiComponentStopped");
        container.context().addBundleListener(bundleEvents);
        container.context().addServiceListener(serviceEvents);
        container.bundles().stream()
                .filter(row -> row.state() == BundleState.ACTIVE)
                .forEach(row -> started.put(row.id(), true));
    }

    private static NotificationType<BundleRow> bundleEvent(Oid oid, String name) {
        return NotificationType.<BundleRow>of(oid, name)
                .index("osgiBundleId", Syntax.UNSIGNED32, BundleRow::id)
                .object("osgiBundleSymbolicName", Syntax.UTF8_STRING, BundleRow::name)
                .object("osgiBundleState", OsgiMib.BUNDLE_STATE, BundleRow::state);
    }

    private static NotificationType<ComponentRow> componentEvent(Oid oid, String name) {
        return NotificationType.<ComponentRow>of(oid, name)
                .index("osgiBundleId", Syntax.UNSIGNED32, ComponentRow::bundleId)
                .index("osgiComponentName", OsgiMib.NAME, ComponentRow::name)
                .object("osgiComponentName", OsgiMib.NAME, ComponentRow::name)
                .object("osgiComponentState", OsgiMib.COMPONENT_STATE, ComponentRow::state);
    }

    List<NotificationType<?>> types() {
        return List.of(bundleFailed, bundleStopped, componentFailed, componentStopped);
    }

    void reportTo(Agent handle) {
        agent = handle;
        lookSoon();
    }

    void expectStop(long bundleId) {
        started.remove(bundleId);
    }

    private void changed(BundleEvent event) {
        long id = event.getBundle().getBundleId();
        switch (event.getType()) {
            case BundleEvent.STARTING -> started.put(id, false);
            case BundleEvent.STARTED -> started.put(id, true);
            case BundleEvent.UNINSTALLED -> started.remove(id);
            default -> {}
        }
        lookSoon();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The look handles its own failures.
    private void lookSoon() {
        try {
            if (due.compareAndSet(false, true)) {
                thread.schedule(this::look, 1, TimeUnit.SECONDS);
            }
        } catch (RejectedExecutionException closed) {
            LOG.trace("An event came after the end", closed);
        }
    }

    private void look() {
        due.set(false);
        Agent handle = agent;
        try {
            if (handle != null && container.context().getBundle(0).getState() == Bundle.ACTIVE) {
                tell(faults(handle));
            }
        } catch (RuntimeException e) {
            LOG.debug("The container changed under a look at it", e);
        }
    }

    private Map<String, Runnable> faults(Agent handle) {
        Map<String, Runnable> faults = new LinkedHashMap<>();
        for (BundleRow row : container.bundles()) {
            Boolean wasActive = started.get(row.id());
            if (wasActive != null && (row.state() == BundleState.RESOLVED || row.state() == BundleState.INSTALLED)) {
                faults.put("bundle " + row.id(), () -> handle.send(wasActive ? bundleStopped : bundleFailed, row));
            }
        }
        Set<String> present = new HashSet<>();
        for (ComponentRow row : container.components()) {
            String key = row.bundleId() + " " + row.name();
            present.add(key);
            if (row.state() == ComponentState.ACTIVE || row.state() == ComponentState.SATISFIED) {
                wereRunning.add(key);
            } else if (row.state() == ComponentState.FAILED) {
                faults.put(key, () -> handle.send(componentFailed, row));
            } else if (row.state() == ComponentState.UNSATISFIED_REFERENCE && wereRunning.contains(key)) {
                faults.put(key, () -> handle.send(componentStopped, row));
            }
        }
        wereRunning.retainAll(present);
        return faults;
    }

    private void tell(Map<String, Runnable> faults) {
        told.retainAll(faults.keySet());
        List<String> confirmed = faults.keySet().stream()
                .filter(suspected::contains)
                .filter(told::add)
                .toList();
        confirmed.stream()
                .limit(MAX_AT_ONCE)
                .forEach(key -> requireNonNull(faults.get(key)).run());
        suspected = faults.keySet();
        if (!told.containsAll(suspected)) {
            lookSoon();
        }
    }

    @Override
    public void close() {
        container.context().removeBundleListener(bundleEvents);
        container.context().removeServiceListener(serviceEvents);
        thread.shutdownNow();
    }
}
