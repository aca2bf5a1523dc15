package io.mibgraft.mib.internal;

import io.mibgraft.api.runtime.MibNames;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Publishes the {@link MibFolders} as a service. */
@Component(service = MibNames.class, immediate = true, configurationPid = MibFolders.PID)
@Designate(ocd = MibFolders.MibFoldersConfig.class)
public final class NamesComponent extends MibFolders {
    public NamesComponent() {
        super(Path.of(System.getProperty("karaf.base", "")), Path.of(System.getProperty("karaf.home", "")));
    }

    @Activate
    @Modified
    void activate(Map<String, Object> properties) {
        configure(properties);
    }
}
