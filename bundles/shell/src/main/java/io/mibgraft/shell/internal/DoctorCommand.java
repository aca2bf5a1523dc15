package io.mibgraft.shell.internal;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.doctor.Checkup;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

@Service
@Command(scope = "agentx", name = "doctor", description = "Looks for the reasons why a walk shows nothing.")
@SuppressWarnings("NullAway.Init")
public final class DoctorCommand extends AgentxCommand {
    @Option(name = "-c", aliases = "--config", description = "The master's configuration files, with commas between")
    String files = "";

    @Reference(optional = true)
    @Nullable
    MasterMXBean master;

    @Reference
    BundleContext container;

    @Override
    void run() {
        List<String> report = new Checkup(
                        runtime,
                        Optional.ofNullable(master),
                        new OidNames(loaded::parse),
                        "Put into etc/io.mibgraft.subagent.cfg, or give to -x:\n    address = ",
                        "Give a readable copy with -c.")
                .report(
                        Stream.of(files.split(",", -1))
                                .filter(file -> !file.isBlank())
                                .map(file -> pathOf(file.strip()).toString())
                                .collect(Collectors.joining(",")),
                        IdleBundles.findingsIn(container));
        report.forEach(System.out::println);
        if (!report.contains(Checkup.NOTHING_WRONG)) {
            reportFault();
        }
    }
}
