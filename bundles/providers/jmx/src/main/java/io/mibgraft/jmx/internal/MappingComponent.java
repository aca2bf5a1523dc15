package io.mibgraft.jmx.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.osgi.ServiceAdapter;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Objects;
import javax.management.JMException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Connects one {@code etc/io.mibgraft.jmx-NAME.cfg} to its {@link LiveMapping}. */
@Component(
        name = "io.mibgraft.jmx.internal.MappingFile",
        service = {},
        immediate = true,
        configurationPid = "io.mibgraft.jmx",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MappingComponent {

    private final LiveMapping mapping;

    @Activate
    public MappingComponent(BundleContext context, Map<String, Object> properties) throws JMException {
        mapping = new LiveMapping(
                ManagementFactory.getPlatformMBeanServer(),
                (provider, description) -> ServiceAdapter.register(context, MibProvider.class, provider, description));
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        mapping.update(
                Objects.toString(
                        properties.get("felix.fileinstall.filename"),
                        String.valueOf(properties.get(Constants.SERVICE_PID))),
                properties);
    }

    @Deactivate
    void deactivate() throws JMException {
        mapping.close();
    }
}
