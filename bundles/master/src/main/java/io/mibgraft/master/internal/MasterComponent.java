package io.mibgraft.master.internal;

import static java.util.Objects.requireNonNull;
import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.mibgraft.access.SecurityService;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.common.osgi.ServiceAdapter;
import io.mibgraft.common.settings.StartReport;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Transport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects the {@link MasterRunner} to the framework's services and settings. */
@Component(
        service = {},
        immediate = true,
        configurationPid = MasterConfig.PID)
@Designate(ocd = MasterConfig.class)
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=io.mibgraft.api.serving.FallbackRegions")
public final class MasterComponent {
    private static final Logger LOG = LoggerFactory.getLogger(MasterComponent.class);

    private final MasterRunner runner = new MasterRunner(
            Path.of(System.getProperty("karaf.base", "")),
            Path.of(System.getProperty("karaf.etc", "")),
            new Services());
    private volatile @Nullable BundleContext context;

    @Activate
    void activate(BundleContext bundle, Map<String, Object> settings) {
        context = bundle;
        runner.start(settings);
    }

    @Modified
    void modified(Map<String, Object> settings) {
        runner.configure(settings);
    }

    @Deactivate
    void deactivate() {
        runner.close();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = "(!(" + Transport.SCHEME + "=embedded))")
    void addTransport(Transport transport, Map<String, Object> service) {
        runner.addTransport(transport, Transport.schemesIn(service));
    }

    void removeTransport(Transport transport) {
        runner.removeTransport(transport);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addSecurityService(SecurityService service) {
        runner.addSecurityService(service);
    }

    void removeSecurityService(SecurityService service) {
        runner.removeSecurityService(service);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addNames")
    void addNames(MibNames service) {
        runner.addNames(service);
    }

    void removeNames(MibNames service) {
        runner.removeNames(service);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addDirectiveReader(DirectiveReader reader) {
        runner.addDirectiveReader(reader);
    }

    void removeDirectiveReader(DirectiveReader reader) {
        runner.removeDirectiveReader(reader);
    }

    /** The services that show the master's state. */
    private final class Services implements MasterRunner.MasterListener {
        private final List<Runnable> registered = new ArrayList<>();

        @Override
        public void started(Master master) {
            stopped();
            register(Transport.class, master.embedded(), Map.of(Transport.SCHEME, Address.EMBEDDED.scheme()));
            register(FallbackRegions.class, master.fallbackRegions(), Map.of());
            register(MasterMXBean.class, master.view(), Map.of());
            registered.add(PlatformMBean.register("Master", MasterMXBean.class, master.view()));
            report(
                    Optional.empty(),
                    master.addresses().stream().map(Endpoint::toString).collect(Collectors.joining(",")));
        }

        @Override
        public void failed(String reason) {
            stopped();
            report(Optional.of(reason), "");
            LOG.error("The master is not running, and will try again: {}", reason);
        }

        @Override
        public void stopped() {
            registered.forEach(Runnable::run);
            registered.clear();
        }

        private void report(Optional<String> failure, String addresses) {
            StartReport report = new StartReport(MasterConfig.PID, failure, addresses);
            register(StartReport.class, report, report.properties());
        }

        private <T> void register(Class<T> type, T service, Map<String, String> properties) {
            registered.add(ServiceAdapter.register(requireNonNull(context), type, service, properties));
        }
    }
}
