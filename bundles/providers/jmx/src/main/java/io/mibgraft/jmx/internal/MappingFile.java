package io.mibgraft.jmx.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.log.Printable;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One {@code etc/io.mibgraft.jmx-NAME.cfg}: keeps its last good mapping published, as the file and the MBeans change. */
@Component(
        service = {},
        immediate = true,
        configurationPid = "io.mibgraft.jmx",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MappingFile {
    private static final Logger LOG = LoggerFactory.getLogger(MappingFile.class);

    private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();

    /** Reading MBeans may block, so it is kept off the threads of the framework and of whoever registers one. */
    private final ExecutorService thread = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> new Thread(task, "mibgraft-jmx"),
            new ThreadPoolExecutor.DiscardPolicy());

    private final NotificationListener registrations =
            (event, none) -> thread.execute(() -> changed((MBeanServerNotification) event));
    private final BundleContext context;
    private final Set<String> reported = new HashSet<>();
    private Map<String, Object> latest = Map.of();
    private Map<String, Object> lastGood = Map.of();
    private @Nullable JmxProvider provider;
    private @Nullable ServiceRegistration<MibProvider> service;

    @Activate
    public MappingFile(BundleContext context, Map<String, Object> properties) throws JMException {
        this.context = context;
        server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, registrations, null, null);
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        thread.execute(() -> {
            latest = properties;
            reported.clear();
            load(properties);
        });
    }

    @Deactivate
    void deactivate() throws JMException {
        server.removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, registrations);
        thread.execute(this::withdraw);
        thread.shutdown();
    }

    private void changed(MBeanServerNotification event) {
        ObjectName mbean = event.getMBeanName();
        if (event.getType().equals(MBeanServerNotification.UNREGISTRATION_NOTIFICATION)) {
            if (provider != null) {
                provider.unsubscribe(mbean);
            }
            return;
        }
        // The new MBean may have an attribute for lack of which the file was refused.
        if (!latest.equals(lastGood)) {
            load(latest);
        }
        if (provider != null) {
            provider.appeared(mbean);
            if (provider.mapping.awaited.stream().anyMatch(pattern -> pattern.apply(mbean))) {
                load(lastGood);
            }
        }
    }

    private void load(Map<String, Object> properties) {
        String name = Objects.toString(
                        properties.get("felix.fileinstall.filename"),
                        String.valueOf(properties.get(Constants.SERVICE_PID)))
                .replaceFirst(".*io\\.mibgraft\\.jmx[-~.]?", "")
                .replaceFirst("\\.cfg$", "");
        try {
            Mapping mapping = new Mapping(server, name, properties);
            withdraw();
            lastGood = properties;
            provider = new JmxProvider(server, mapping);
            service = context.registerService(
                    MibProvider.class,
                    provider,
                    FrameworkUtil.asDictionary(Map.of(MibProvider.CONTEXT, mapping.context)));
            if (!mapping.awaited.isEmpty()) {
                LOG.info("{} waits for the MBeans {}", mapping.mib, mapping.awaited);
            }
        } catch (RuntimeException e) {
            if (reported.add(String.valueOf(e.getMessage()))) {
                LOG.error(
                        "etc/io.mibgraft.jmx-{}.cfg is not applied{}: {}",
                        name,
                        provider == null ? "" : ", and the last good mapping stays",
                        Printable.of(e.getMessage()));
            }
        }
    }

    private void withdraw() {
        if (provider != null) {
            provider.close();
        }
        try {
            if (service != null) {
                service.unregister();
            }
        } catch (IllegalStateException stopped) {
            LOG.trace("The framework has unregistered it already", stopped);
        }
        service = null;
    }
}
