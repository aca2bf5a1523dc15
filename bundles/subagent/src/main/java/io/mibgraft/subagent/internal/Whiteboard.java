package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.settings.Modules;
import io.mibgraft.subagent.internal.provider.Placement;
import io.mibgraft.transport.Transport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.util.converter.Converters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the framework's providers, transports and settings to the one {@link Subagent}. */
@Component(
        service = {},
        immediate = true,
        configurationPid = Config.PID)
@Designate(ocd = Config.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.mibgraft.api.Notifier",
        uses = Notifier.class)
public final class Whiteboard {
    private static final Logger LOG = LoggerFactory.getLogger(Whiteboard.class);

    private final Subagent subagent = new Subagent();
    private final Map<ServiceReference<?>, Subagent.Published> published = new ConcurrentHashMap<>();

    private final List<ServiceRegistration<?>> services = new ArrayList<>();

    @Activate
    void activate(BundleContext context, Map<String, Object> properties) {
        Map<String, String> outcome = new HashMap<>(Map.of("mibgraft.started", Config.PID));
        apply(properties).ifPresent(failure -> outcome.put("failure", "the subagent's settings: " + failure));
        // Tells the launcher how the start went.
        services.add(context.registerService(String.class, Config.PID, FrameworkUtil.asDictionary(outcome)));
        Optional.ofNullable(outcome.get("failure"))
                .ifPresent(
                        failure -> LOG.error("No session opens until etc/{}.cfg is mended; {}", Config.PID, failure));
        ServiceRegistration<Notifier> notifiers = context.registerService(
                Notifier.class,
                new ServiceFactory<Notifier>() {
                    @Override
                    public Notifier getService(Bundle user, ServiceRegistration<Notifier> registration) {
                        return subagent.notifier();
                    }

                    @Override
                    public void ungetService(
                            Bundle user, ServiceRegistration<Notifier> registration, Notifier notifier) {}
                },
                null);
        services.add(notifiers);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        apply(properties)
                .ifPresent(failure ->
                        LOG.error("etc/{}.cfg is not applied, and nothing changes: {}", Config.PID, failure));
    }

    /** Returns why the settings are faulty, if they are. */
    private Optional<String> apply(Map<String, Object> properties) {
        try {
            subagent.configure(Settings.of(properties));
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    @Deactivate
    void deactivate() {
        services.forEach(ServiceRegistration::unregister);
        subagent.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        Bundle bundle = service.getBundle();
        String origin = bundle == null ? "a departed bundle" : bundle.getSymbolicName();
        if (Modules.isOff(origin.replaceFirst("^io\\.mibgraft\\.", ""))) {
            return;
        }
        try {
            published.put(service, subagent.publish(provider, Placement.of(properties), origin));
        } catch (IllegalArgumentException e) {
            LOG.error("A provider of {} is not served: {}", origin, e.getMessage());
        }
    }

    void updatedProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        removeProvider(service);
        addProvider(provider, service, properties);
    }

    void removeProvider(ServiceReference<MibProvider> service) {
        Subagent.Published provider = published.remove(service);
        if (provider != null) {
            provider.withdraw();
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addTransport(Transport transport, Map<String, Object> properties) {
        Object schemes = properties.get(Transport.SCHEME);
        subagent.addTransport(
                transport, Converters.standardConverter().convert(schemes).to(String[].class));
    }

    void removeTransport(Transport transport) {
        subagent.removeTransport(transport);
    }
}
