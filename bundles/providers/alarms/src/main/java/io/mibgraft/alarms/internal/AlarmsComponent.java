package io.mibgraft.alarms.internal;

import io.mibgraft.alarms.internal.logs.ContainerLog;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.osgi.ServiceAdapter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.slf4j.event.Level;

/** Connects the framework's services and log, and {@code etc/io.mibgraft.alarms.mib.cfg}, to the one {@link AlarmEngine}. */
@Component(service = AlarmsComponent.class, immediate = true, configurationPid = AlarmSettings.PID)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.mibgraft.api.Alarms",
        uses = Alarms.class)
public final class AlarmsComponent {
    final AlarmEngine engine;

    private final ContainerLog log = new ContainerLog();
    private final List<Runnable> services = new ArrayList<>();
    private final LogListener records = entry -> {
        if (log.isWanted()) {
            String level = entry.getLogLevel().name();
            log.logged(
                    level.equals("AUDIT") ? Level.INFO : Level.valueOf(level),
                    String.valueOf(entry.getLoggerName()),
                    String.valueOf(entry.getMessage()));
        }
    };

    @Activate
    public AlarmsComponent(
            BundleContext context,
            Map<String, Object> properties,
            @Reference SubagentRuntime runtime,
            @Reference Notifier notifier) {
        Path base = Path.of(System.getProperty("karaf.base", ""));
        engine = new AlarmEngine(
                new AlarmHost(
                        runtime,
                        notifier,
                        provider -> ServiceAdapter.register(context, MibProvider.class, provider, Map.of()),
                        base,
                        Optional.of(base.resolve("state/alarms")),
                        Optional.of(log)),
                properties);
        services.add(ServiceAdapter.register(context, AlarmRuntime.class, engine, Map.of()));
        services.add(context.registerService(
                Alarms.class,
                new ServiceFactory<Alarms>() {
                    @Override
                    public Alarms getService(Bundle user, ServiceRegistration<Alarms> registration) {
                        return engine.alarmsOf(String.valueOf(user.getSymbolicName()));
                    }

                    @Override
                    public void ungetService(Bundle user, ServiceRegistration<Alarms> registration, Alarms alarms) {
                        ((CodeAlarms) alarms).close();
                    }
                },
                null)::unregister);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        engine.configure(properties);
    }

    @Deactivate
    void deactivate() {
        services.forEach(Runnable::run);
        engine.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addReader(LogReaderService reader) {
        reader.addLogListener(records);
    }

    void removeReader(LogReaderService reader) {
        reader.removeLogListener(records);
    }
}
