package io.mibgraft.security.tls;

import io.mibgraft.security.Guard;
import io.mibgraft.transport.TlsEngines;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Publishes {@link Tls} by hand, since a component's own service would show the password among its properties. */
@Component(
        service = {},
        immediate = true,
        configurationPid = Tls.PID)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=\"io.mibgraft.security.Guard,io.mibgraft.transport.TlsEngines\"")
@Designate(ocd = Tls.Config.class)
public final class TlsComponent {
    private final Tls tls = new Tls();
    private final ServiceRegistration<?> service;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "mibgraft-certificates");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable Future<?> checks;

    @Activate
    public TlsComponent(BundleContext context, Map<String, Object> settings) {
        configure(settings);
        service = context.registerService(new String[] {Guard.class.getName(), TlsEngines.class.getName()}, tls, null);
    }

    @Modified
    void configure(Map<String, Object> settings) {
        tls.configure(settings);
        if (checks == null && settings.keySet().stream().anyMatch("certificate"::equalsIgnoreCase)) {
            checks = clock.scheduleWithFixedDelay(tls::refresh, 1, 1, TimeUnit.HOURS);
        }
    }

    @Deactivate
    void deactivate() {
        service.unregister();
        clock.shutdownNow();
    }
}
