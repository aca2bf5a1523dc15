package io.mibgraft.security.tls;

import io.mibgraft.access.SecurityService;
import io.mibgraft.transport.TlsEngines;
import java.nio.file.Path;
import java.util.Map;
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
        attribute = "objectClass:List<String>=\"io.mibgraft.access.SecurityService,io.mibgraft.transport.TlsEngines\"")
@Designate(ocd = Tls.TlsConfig.class)
public final class TlsComponent {
    private final Tls tls = new Tls(Path.of(System.getProperty("karaf.etc", "")));
    private final ServiceRegistration<?> service;

    @Activate
    public TlsComponent(BundleContext context, Map<String, Object> settings) {
        configure(settings);
        service = context.registerService(
                new String[] {SecurityService.class.getName(), TlsEngines.class.getName()}, tls, null);
    }

    @Modified
    void configure(Map<String, Object> settings) {
        tls.configure(settings);
    }

    @Deactivate
    void deactivate() {
        service.unregister();
        tls.close();
    }
}
