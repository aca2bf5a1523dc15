package io.mibgraft.jmx.internal;

import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.jmx.internal.mapping.FileLog;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Connects one {@code etc/io.mibgraft.jmx-NAME.cfg} to the {@link JmxMappings}. */
@Component(
        name = "io.mibgraft.jmx.internal.MappingFile",
        service = {},
        immediate = true,
        configurationPid = "io.mibgraft.jmx",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MappingComponent {
    private final JmxMappings mappings;
    private final String file;

    @Activate
    public MappingComponent(@Reference JmxMappings mappings, Map<String, Object> properties) {
        this.mappings = mappings;
        file = Objects.toString(
                properties.get("felix.fileinstall.filename"), String.valueOf(properties.get(Constants.SERVICE_PID)));
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        try {
            mappings.update(file, CfgFile.mended(file, properties));
        } catch (IOException e) {
            FileLog.ofFile(FileSettings.nameOf(file)).notApplied(e.getMessage(), false);
        }
    }

    @Deactivate
    void deactivate() {
        mappings.remove(file);
    }
}
