package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.common.osgi.ServiceAdapter;
import io.mibgraft.common.settings.StartReport;
import io.mibgraft.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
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

/** Hands the framework's providers, transports and settings to the one {@link Subagent}. */
@Component(
        name = "io.mibgraft.subagent.internal.Whiteboard",
        service = {},
        immediate = true,
        configurationPid = SubagentConfig.PID)
@Designate(ocd = SubagentConfig.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=\"io.mibgraft.api.Notifier,io.mibgraft.api.runtime.SubagentRuntime\"",
        uses = Notifier.class)
public final class SubagentComponent {
    private final ConfiguredSubagent configured = new ConfiguredSubagent();
    private final Subagent subagent = configured.subagent;
    private final List<Runnable> services = new ArrayList<>();

    @Activate
    void activate(BundleContext context, Map<String, Object> properties) {
        configured.start(
                properties,
                report ->
                        services.add(ServiceAdapter.register(context, StartReport.class, report, report.properties())));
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
        configured.configure(properties);
    }

    @Deactivate
    void deactivate() {
        services.forEach(Runnable::run);
        configured.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        Optional.ofNullable(service.getBundle())
                .ifPresent(bundle ->
                        configured.offer(service, provider, properties, String.valueOf(bundle.getSymbolicName())));
    }

    void updatedProvider(MibProvider provider, ServiceReference<MibProvider> service, Map<String, Object> properties) {
        addProvider(provider, service, properties);
    }

    void removeProvider(ServiceReference<MibProvider> service) {
        configured.withdraw(service);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addTransport(Transport transport, Map<String, Object> properties) {
        subagent.addTransport(transport, Transport.schemesIn(properties));
    }

    void removeTransport(Transport transport) {
        subagent.removeTransport(transport);
    }
}
