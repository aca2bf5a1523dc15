package io.mibgraft.exec.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.common.osgi.ServiceAdapter;
import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Fault;
import io.mibgraft.exec.internal.lines.ExecDirectives;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Takes the scripts' directives from the master, and serves them while it runs. */
@Component(service = DirectiveReader.class, immediate = true)
public final class ExecComponent implements DirectiveReader {
    private final ServedScripts scripts;
    private final ExecDirectives directives;

    @Activate
    public ExecComponent(BundleContext context) {
        scripts = new ServedScripts(
                (provider, properties) -> ServiceAdapter.register(context, MibProvider.class, provider, properties));
        directives = new ExecDirectives(scripts::configure);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setMaster(FallbackRegions master) {
        scripts.setEnabled(!BuiltInModules.isOff("exec"));
    }

    void unsetMaster(FallbackRegions master) {
        scripts.setEnabled(false);
    }

    @Override
    public String feature() {
        return directives.feature();
    }

    @Override
    public Runnable read(List<Directive> lines, Consumer<Fault> faults) {
        return directives.read(lines, faults);
    }

    @Deactivate
    void deactivate() {
        scripts.setEnabled(false);
    }
}
