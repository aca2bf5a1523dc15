package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.Modules;
import io.mibgraft.subagent.internal.provider.Placement;
import io.mibgraft.transport.Transport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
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

    private record Offer(MibProvider provider, Map<String, Object> properties) {}

    private final Map<ServiceReference<MibProvider>, Offer> offers = new ConcurrentHashMap<>();

    /** Null until the settings have been read. */
    private volatile @Nullable String defaultContext;

    private final Subagent subagent = new Subagent();
    private final Map<ServiceReference<?>, Subagent.Published> published = new ConcurrentHashMap<>();

    private final List<Runnable> services = new ArrayList<>();

    @Activate
    void activate(BundleContext context, Map<String, Object> properties) {
        Map<String, String> outcome = new HashMap<>(Map.of("mibgraft.started", Config.PID));
        apply(properties).ifPresent(failure -> outcome.put("failure", "the subagent's settings: " + failure));
        // Tells the launcher how the start went.
        services.add(
                context.registerService(String.class, Config.PID, FrameworkUtil.asDictionary(outcome))::unregister);
        Optional.ofNullable(outcome.get("failure")).ifPresent(failure -> {
            LOG.error("No session opens until etc/{}.cfg is mended; {}", Config.PID, failure);
            subagent.blame("mend etc/" + Config.PID + ".cfg; " + failure);
            moveTo("");
        });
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
        services.add(notifiers::unregister);
        services.add(context.registerService(SubagentRuntime.class, subagent.runtime(), null)::unregister);
        services.add(PlatformMBean.register("Subagent", SubagentMXBean.class, subagent.runtime()));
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
            Settings settings = Settings.of(properties);
            subagent.configure(settings);
            moveTo(settings.context());
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void moveTo(String context) {
        if (!context.equals(defaultContext)) {
            defaultContext = context;
            offers.keySet().forEach(this::publish);
        }
    }

    @Deactivate
    void deactivate() {
        services.forEach(Runnable::run);
        subagent.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        offers.put(service, new Offer(provider, properties));
        publish(service);
    }

    void updatedProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        addProvider(provider, service, properties);
    }

    void removeProvider(ServiceReference<MibProvider> service) {
        offers.remove(service);
        publish(service);
    }

    /** Brings one service's publication in line with its offer. Changes to the same service take turns. */
    private void publish(ServiceReference<MibProvider> service) {
        published.compute(service, (same, earlier) -> {
            if (earlier != null) {
                earlier.withdraw();
            }
            Offer offer = offers.get(service);
            Bundle bundle = service.getBundle();
            String context = defaultContext;
            if (offer == null || bundle == null || context == null) {
                return null;
            }
            String origin = String.valueOf(bundle.getSymbolicName());
            try {
                return Modules.isOff(origin.replaceFirst("^io\\.mibgraft\\.", ""))
                        ? null
                        : subagent.publish(
                                offer.provider(),
                                Placement.of(offer.properties()).orIn(context),
                                origin);
            } catch (IllegalArgumentException e) {
                LOG.error("A provider of {} is not served: {}", origin, Printable.of(e.getMessage()));
                return null;
            }
        });
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addTransport(Transport transport, Map<String, Object> properties) {
        subagent.addTransport(transport, Transport.schemesIn(properties));
    }

    void removeTransport(Transport transport) {
        subagent.removeTransport(transport);
    }
}
