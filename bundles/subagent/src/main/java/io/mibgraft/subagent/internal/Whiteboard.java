package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.transport.Transport;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;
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
public final class Whiteboard {
    private static final Logger LOG = LoggerFactory.getLogger(Whiteboard.class);

    private final Subagent subagent = new Subagent();
    private final Map<ServiceReference<?>, Subagent.Published> published = new ConcurrentHashMap<>();

    @Activate
    @Modified
    void configure(Map<String, Object> properties) {
        try {
            subagent.configure(Settings.of(properties));
        } catch (IllegalArgumentException e) {
            LOG.error("etc/{}.cfg is not applied, and any earlier settings stay: {}", Config.PID, e.getMessage());
        }
    }

    @Deactivate
    void deactivate() {
        subagent.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        Bundle bundle = service.getBundle();
        String origin = bundle == null ? "a departed bundle" : bundle.getSymbolicName();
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
