package io.mibgraft.jmx.internal;

import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.common.settings.FileKind;
import java.io.IOException;
import java.util.Map;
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
        file = FileKind.fileOf(properties);
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        try {
            mappings.update(file, CfgFile.mended(file, properties));
        } catch (IOException e) {
            mappings.notApplied(file, e.getMessage());
        }
    }

    @Deactivate
    void deactivate() {
        mappings.remove(file);
    }
}
