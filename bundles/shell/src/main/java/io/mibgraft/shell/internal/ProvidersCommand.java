package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.SubagentMXBean;
import java.util.List;
import java.util.Locale;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "providers", description = "Lists the providers.")
public final class ProvidersCommand extends AgentxCommand {
    @Option(name = "-r", aliases = "--regions", description = "List every region, with its own state")
    boolean everyRegion;

    @Override
    void run() {
        List<SubagentMXBean.ProviderStatus> providers = runtime.getProviders();
        if (everyRegion) {
            printTable(
                    List.of("Module", "Context", "Region", "State"),
                    providers.stream()
                            .flatMap(provider -> provider.regions().stream()
                                    .map(region -> List.of(
                                            provider.module(),
                                            provider.context(),
                                            region.region(),
                                            stateOf(region.state(), region.reason())))));
        } else {
            printTable(
                    List.of("Module", "Bundle", "Context", "Regions", "State", "Calls", "Errors", "Slowest ms"),
                    providers.stream()
                            .map(provider -> List.of(
                                    provider.module(),
                                    provider.bundle(),
                                    provider.context(),
                                    regionsOf(provider.regions()),
                                    stateOf(provider.state(), provider.reason()),
                                    provider.calls(),
                                    provider.errors(),
                                    provider.slowestCallMicros() / 1000)));
        }
    }

    private static String regionsOf(List<SubagentMXBean.RegionStatus> regions) {
        return regions.isEmpty()
                ? ""
                : regions.get(0).region() + (regions.size() > 1 ? " and " + (regions.size() - 1) + " more" : "");
    }

    private static String stateOf(SubagentMXBean.State state, String reason) {
        return state.name().toLowerCase(Locale.ROOT) + (reason.isEmpty() ? "" : ": " + reason);
    }
}
