package io.mibgraft.host.internal;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Fault;
import io.mibgraft.host.internal.settings.Thresholds;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Takes the host's directives from the master. It is there before the master starts, and {@link HostComponent} only after. */
@Component(service = {DirectiveReader.class, HostDirectivesComponent.class})
public final class HostDirectivesComponent implements DirectiveReader {
    private volatile Thresholds thresholds = Thresholds.DEFAULTS;

    @Override
    public String feature() {
        return "agentx-host";
    }

    @Override
    public Runnable read(List<Directive> lines, Consumer<Fault> faults) {
        Thresholds read = Thresholds.read(lines, faults);
        return () -> thresholds = read;
    }

    Thresholds thresholds() {
        return thresholds;
    }
}
