package io.mibgraft.master.internal;

import static java.util.Objects.requireNonNull;
import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.security.Guard;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Transport;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the {@link Master} in OSGi. One thread applies every change of settings, files and services, so that looking up a
 * host or opening a socket never holds up the framework.
 */
@Component(
        service = {},
        immediate = true,
        configurationPid = Config.PID)
@Designate(ocd = Config.class)
public final class MasterComponent {
    private static final Logger LOG = LoggerFactory.getLogger(MasterComponent.class);
    private static final int QUIET_MILLIS = 2000;
    private static final int SETTLING_MILLIS = 500;

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1, new DefaultThreadFactory("mibgraft-configuration", true), new ThreadPoolExecutor.DiscardPolicy());
    private final Map<String, Transport> transports = new ConcurrentHashMap<>();
    private final List<Runnable> services = new ArrayList<>();
    private final Set<Guard> security = ConcurrentHashMap.newKeySet();
    private final Set<MibNames> names = ConcurrentHashMap.newKeySet();
    private volatile @Nullable BundleContext context;
    private Map<String, Object> properties = Map.of();
    private @Nullable Master master;
    private @Nullable Loader loader;
    private String lastFailure = "";

    @Activate
    void activate(BundleContext bundle, Map<String, Object> settings) {
        context = bundle;
        modified(settings);
        pollIn(QUIET_MILLIS);
    }

    @Modified
    void modified(Map<String, Object> settings) {
        thread.execute(() -> {
            properties = settings;
            load();
        });
    }

    /** Waits for the sockets to close, so that a restarted bundle finds its ports free. */
    @Deactivate
    void deactivate() throws InterruptedException {
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        thread.execute(this::stop);
        thread.shutdown();
        if (!thread.awaitTermination(10, TimeUnit.SECONDS)) {
            LOG.warn("The master is still stopping");
        }
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = "(!(" + Transport.SCHEME + "=embedded))")
    void addTransport(Transport transport, Map<String, Object> service) {
        for (String scheme : Transport.schemesIn(service)) {
            transports.put(scheme, transport);
        }
        servicesChanged();
    }

    void removeTransport(Transport transport) {
        transports.values().removeIf(transport::equals);
        servicesChanged();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addGuard(Guard service) {
        security.add(service);
        servicesChanged();
    }

    void removeGuard(Guard service) {
        security.remove(service);
        servicesChanged();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addNames")
    void addNames(MibNames service) {
        names.add(service);
        servicesChanged();
    }

    void removeNames(MibNames service) {
        names.remove(service);
        servicesChanged();
    }

    private Guards guards() {
        return new Guards(List.copyOf(security), names.stream().findAny());
    }

    private void servicesChanged() {

        thread.execute(() -> {
            try {
                if (master != null && loader != null) {
                    master.setTransports(Map.copyOf(transports));
                    loader.reapply(guards());
                }
            } catch (IOException e) {
                LOG.error("The master {}", e.getMessage());
            }
        });
    }

    /** A master that could not start, as when its port is in use, tries again. */
    private void poll() {
        if (loader != null && (loader.filesHaveSettled() || !loader.hasLoaded())) {
            load();
        }
        pollIn(loader != null && loader.filesAreChanging() ? SETTLING_MILLIS : QUIET_MILLIS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The poll handles its own failures, and ends with the thread.
    private void pollIn(int millis) {
        thread.schedule(this::poll, millis, TimeUnit.MILLISECONDS);
    }

    private void load() {
        try {
            SettingsFile<Config> settings = new SettingsFile<>(Config.PID, Config.class, properties, true);
            if (!settings.get("enabled", Config::enabled)) {
                stop();
                return;
            }
            if (master == null || loader == null) {
                master = new Master();
                loader = new Loader(master, Path.of(System.getProperty("karaf.etc", "")));
            }
            boolean first = !loader.hasLoaded();
            master.setTransports(Map.copyOf(transports));
            loader.load(settings, guards());
            lastFailure = "";
            if (first) {
                unregister();
                register(Transport.class, master.embedded(), Map.of(Transport.SCHEME, Address.EMBEDDED.scheme()));
                register(MasterMXBean.class, master.view(), Map.of());
                services.add(PlatformMBean.register("Master", MasterMXBean.class, master.view()));
                announce(
                        "addresses",
                        master.addresses().stream().map(Endpoint::toString).collect(Collectors.joining(",")));
            } else {
                LOG.info("The master's changed configuration is in force");
            }
        } catch (IOException | RuntimeException e) {
            failed(String.valueOf(e.getMessage()));
        }
    }

    private void failed(String reason) {
        if (loader != null && loader.hasLoaded()) {
            LOG.error("The master's configuration is not changed: {}", reason);
        } else if (!reason.equals(lastFailure)) {
            unregister();
            announce("failure", reason);
            LOG.error("The master is not running, and will try again: {}", reason);
        }
        lastFailure = reason;
    }

    /** Tells the launcher how the start went. */
    private void announce(String key, String value) {
        register(String.class, Config.PID, Map.of("mibgraft.started", Config.PID, key, value));
    }

    private <T> void register(Class<T> type, T service, Map<String, String> description) {
        services.add(
                requireNonNull(context).registerService(type, service, FrameworkUtil.asDictionary(description))
                        ::unregister);
    }

    private void unregister() {
        services.forEach(Runnable::run);
        services.clear();
    }

    private void stop() {
        if (master != null) {
            master.close();
        }
        master = null;
        loader = null;
        unregister();
    }
}
