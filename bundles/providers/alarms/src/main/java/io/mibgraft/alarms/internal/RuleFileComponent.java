package io.mibgraft.alarms.internal;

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

/** Connects one {@code etc/io.mibgraft.alarms-NAME.cfg} to the {@link AlarmEngine}. */
@Component(
        service = {},
        immediate = true,
        configurationPid = "io.mibgraft.alarms",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class RuleFileComponent {
    private final AlarmEngine engine;
    private final String file;

    @Activate
    public RuleFileComponent(@Reference AlarmsComponent alarms, Map<String, Object> properties) {
        engine = alarms.engine;
        file = FileKind.fileOf(properties);
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        try {
            engine.update(file, CfgFile.mended(file, properties));
        } catch (IOException e) {
            engine.notApplied(file, String.valueOf(e.getMessage()));
        }
    }

    @Deactivate
    void deactivate() {
        engine.remove(file);
    }
}
