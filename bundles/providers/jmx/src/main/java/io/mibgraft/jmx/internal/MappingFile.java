package io.mibgraft.jmx.internal;

import io.mibgraft.api.MibProvider;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Objects;
import javax.management.JMException;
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

/** Connects one {@code etc/io.mibgraft.jmx-NAME.cfg} to its {@link LiveMapping}. */
@Component(
        service = {},
        immediate = true,
        configurationPid = "io.mibgraft.jmx",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MappingFile {
    private static final Logger LOG = LoggerFactory.getLogger(MappingFile.class);

    private final LiveMapping mapping;

    @Activate
    public MappingFile(BundleContext context, Map<String, Object> properties) throws JMException {
        mapping = new LiveMapping(ManagementFactory.getPlatformMBeanServer(), provider -> publish(context, provider));
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        mapping.update(
                Objects.toString(
                                properties.get("felix.fileinstall.filename"),
                                String.valueOf(properties.get(Constants.SERVICE_PID)))
                        .replaceFirst(".*io\\.mibgraft\\.jmx[-~.]?", "")
                        .replaceFirst("\\.cfg$", ""),
                properties);
    }

    @Deactivate
    void deactivate() throws JMException {
        mapping.close();
    }

    private static Runnable publish(BundleContext context, JmxProvider provider) {
        ServiceRegistration<MibProvider> service = context.registerService(
                MibProvider.class,
                provider,
                FrameworkUtil.asDictionary(Map.of(MibProvider.CONTEXT, provider.mapping.context)));
        return () -> {
            try {
                service.unregister();
            } catch (IllegalStateException stopped) {
                LOG.trace("The framework has unregistered it already", stopped);
            }
        };
    }
}
