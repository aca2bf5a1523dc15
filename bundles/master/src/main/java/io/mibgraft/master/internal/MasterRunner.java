package io.mibgraft.master.internal;

import io.mibgraft.access.SecurityService;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a {@link Master} by its settings, files and services. One thread applies every change, so that looking up a host or
 * opening a socket never holds up the caller.
 */
public final class MasterRunner implements AutoCloseable {
    /** Hears, on the runner's thread, how the master fares. */
    public interface MasterListener {
        void started(Master master);

        /** Hears why the master cannot start. It tries again until it can. */
        void failed(String reason);

        /** Hears that it has been closed or disabled. */
        void stopped();
    }

    private static final Logger LOG = LoggerFactory.getLogger(MasterRunner.class);
    private static final int QUIET_MILLIS = 2000;
    private static final int SETTLING_MILLIS = 500;

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1, DaemonThreads.named("mibgraft-configuration"), new ThreadPoolExecutor.DiscardPolicy());
    private final Map<String, Transport> transports = new ConcurrentHashMap<>();
    private final Set<SecurityService> security = ConcurrentHashMap.newKeySet();
    private final Set<MibNames> names = ConcurrentHashMap.newKeySet();
    private final Set<DirectiveReader> readers = ConcurrentHashMap.newKeySet();
    private final Path base;
    private final Path etc;
    private final MasterListener listener;
    private Map<String, ?> properties = Map.of();
    private @Nullable Master master;
    private @Nullable ConfigurationLoader loader;
    private String lastFailure = "";

    /** The engine's state is under {@code base}, and files that the settings include are under {@code etc}. */
    public MasterRunner(Path base, Path etc, MasterListener listener) {
        this.base = base;
        this.etc = etc;
        this.listener = listener;
    }

    public void start(Map<String, ?> settings) {
        configure(settings);
        pollIn(QUIET_MILLIS);
    }

    public void configure(Map<String, ?> settings) {
        thread.execute(() -> {
            properties = settings;
            load();
        });
    }

    public void addTransport(Transport transport, String... schemes) {
        for (String scheme : schemes) {
            transports.put(scheme, transport);
        }
        servicesChanged();
    }

    public void removeTransport(Transport transport) {
        transports.values().removeIf(transport::equals);
        servicesChanged();
    }

    public void addSecurityService(SecurityService service) {
        security.add(service);
        servicesChanged();
    }

    public void removeSecurityService(SecurityService service) {
        security.remove(service);
        servicesChanged();
    }

    public void addNames(MibNames service) {
        names.add(service);
        servicesChanged();
    }

    public void removeNames(MibNames service) {
        names.remove(service);
        servicesChanged();
    }

    public void addDirectiveReader(DirectiveReader reader) {
        readers.add(reader);
        servicesChanged();
    }

    public void removeDirectiveReader(DirectiveReader reader) {
        readers.remove(reader);
    }

    private SecurityServices securityServices() {
        return new SecurityServices(List.copyOf(security), names.stream().findAny());
    }

    private void servicesChanged() {
        thread.execute(() -> {
            try {
                if (master != null && loader != null) {
                    master.setTransports(Map.copyOf(transports));
                    loader.reapply(securityServices());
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
            SettingsFile settings = new SettingsFile(MasterConfig.PID, MasterConfig.class, properties, true);
            if (!settings.flag("enabled")) {
                stop();
                return;
            }
            if (master == null || loader == null) {
                master = new Master();
                loader = new ConfigurationLoader(master, base, etc, readers);
            }
            boolean first = !loader.hasLoaded();
            master.setTransports(Map.copyOf(transports));
            loader.load(settings, securityServices());
            lastFailure = "";
            if (first) {
                listener.started(master);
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
            listener.failed(reason);
        }
        lastFailure = reason;
    }

    private void stop() {
        if (master != null) {
            master.close();
        }
        master = null;
        loader = null;
        listener.stopped();
    }

    /** Waits for the sockets to close, so that the next master finds its ports free. */
    @Override
    public void close() {
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        thread.execute(this::stop);
        thread.shutdown();
        try {
            if (!thread.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.warn("The master is still stopping");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
