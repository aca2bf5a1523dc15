package io.mibgraft.shell.internal;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.common.log.Printable;
import io.mibgraft.conf.ConfigurationFiles;
import io.mibgraft.conf.Directive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
        SubagentMXBean.Status status = runtime.getStatus();
        Optional<MasterMXBean> ours =
                Optional.ofNullable(master).filter(any -> status.address().equals("embedded"));
        List<String> unknown = new ArrayList<>();
        List<String> findings = new ArrayList<>(new Doctor(status, runtime.getProviders(), new OidNames(loaded::parse))
                .examine(
                        configuration(ours, unknown),
                        ours.map(view -> view.getRegistrations().stream()
                                .filter(each -> each.sessionId() != status.sessionId())
                                .toList())));
        findings.addAll(IdleBundles.findingsIn(container));
        if (ours.isEmpty()) {
            unknown.add(
                    "Cannot tell whether another subagent has a longer registration. Walk nsModuleTable, 1.3.6.1.4.1.8072.1.2.1, on snmpd.");
        }
        Stream.of(findings.isEmpty() ? List.of("Found nothing wrong.") : findings, unknown)
                .flatMap(List::stream)
                .flatMap(text -> Arrays.stream(text.split("\n(?=    )", -1)))
                .map(Printable::of)
                .forEach(System.out::println);
    }

    private Optional<List<Directive>> configuration(Optional<MasterMXBean> ours, List<String> unknown) {
        if (files.isEmpty() && ours.isPresent()) {
            return Optional.of(ours.get().getAccessRules().stream()
                    .flatMap(rule -> Directive.parse(rule, "the master's configuration").stream())
                    .map(Directive::asSetting)
                    .toList());
        }
        try {
            ConfigurationFiles read = new ConfigurationFiles(false);
            read.search(files.isEmpty() ? Objects.toString(System.getenv("SNMPCONFPATH"), "/etc/snmp") : "", "snmpd");
            read.read(files);
            if (read.directives().isEmpty()) {
                throw new IOException("there is no snmpd.conf");
            }
            return Optional.of(read.directives());
        } catch (IOException e) {
            unknown.add("Cannot tell what snmpd.conf allows: " + e.getMessage() + ". Give a readable copy with -c.");
            return Optional.empty();
        }
    }
}
