package io.mibgraft.jmx.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.osgi.ServiceAdapter;
import io.mibgraft.jmx.LocalPresets;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Connects {@code etc/io.mibgraft.presets.cfg} and the framework to the one {@link JmxMappings}. */
@Component(
        service = {JmxMappings.class, LocalPresets.class},
        configurationPid = PresetSettings.PID)
public final class JmxComponent extends JmxMappings {
    @Activate
    public JmxComponent(BundleContext context, Map<String, Object> properties) {
        super(
                ManagementFactory::getPlatformMBeanServer,
                Path.of(System.getProperty("karaf.etc", "")),
                (provider, description) -> ServiceAdapter.register(context, MibProvider.class, provider, description));
        configure(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        configure(properties);
    }

    @Deactivate
    void deactivate() {
        close();
    }
}
