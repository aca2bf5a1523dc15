package io.mibgraft.host.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.common.osgi.ServiceAdapter;
import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.LocalVolumes;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;

/** Runs a {@link HostRunner} while the embedded master runs. */
@Component(
        service = {},
        immediate = true)
public final class HostComponent {
    private @Nullable HostRunner runner;

    @Activate
    public HostComponent(
            BundleContext context, @Reference FallbackRegions master, @Reference HostDirectivesComponent directives) {
        if (BuiltInModules.isOff("host")) {
            return;
        }
        if (!"Linux".equals(System.getProperty("os.name"))) {
            LoggerFactory.getLogger(HostComponent.class).info("The host's objects are served on Linux only");
            return;
        }
        runner = new HostRunner(
                master,
                () -> new HostModules(new KernelFiles(Path.of("/")), new LocalVolumes(), directives::thresholds),
                provider -> ServiceAdapter.register(
                        context, MibProvider.class, provider, Map.of(MibProvider.PRIORITY, FallbackRegions.PRIORITY)));
    }

    @Deactivate
    void deactivate() {
        if (runner != null) {
            runner.close();
        }
    }
}
