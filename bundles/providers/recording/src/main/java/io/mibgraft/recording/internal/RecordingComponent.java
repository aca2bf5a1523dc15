package io.mibgraft.recording.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.osgi.ServiceAdapter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Connects the {@link Recordings} to the framework. */
@Component(
        name = "io.mibgraft.recording.internal.Deployer",
        service = {},
        immediate = true,
        configurationPid = RecordingSettings.PID)
@Designate(ocd = RecordingSettings.RecordingConfig.class)
public final class RecordingComponent {
    private final Recordings recordings;

    @Activate
    public RecordingComponent(BundleContext context, Map<String, Object> properties, @Reference MibNames names) {
        recordings = new Recordings(
                Path.of(Objects.toString(context.getProperty("karaf.base"), "")),
                names,
                (provider, description) -> ServiceAdapter.register(context, MibProvider.class, provider, description));
        configure(properties);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        recordings.configure(properties);
    }

    @Deactivate
    void deactivate() {
        recordings.close();
    }
}
