package io.mibgraft.doctor;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.runtime.AlarmRuntime;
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

/**
 * Gathers what the {@link Doctor} needs, and puts its findings into lines.
 *
 * @param master this JVM's own master, if there is one
 * @param addressRemedy says how the host sets the master's address, which is added to it
 * @param fileRemedy says how to name a copy of snmpd.conf
 */
public record Checkup(
        SubagentMXBean subagent,
        Optional<MasterMXBean> master,
        OidNames names,
        String addressRemedy,
        String fileRemedy) {

    public static final String NOTHING_WRONG = "Found nothing wrong.";

    /** Takes the master's configuration files, or an empty text for the usual ones, and what the host has found itself. */
    public List<String> report(String files, List<String> hostFindings) {
        SubagentMXBean.Status status = subagent.getStatus();
        Optional<MasterMXBean> ours = master.filter(any -> status.address().equals("embedded"));
        List<String> unknown = new ArrayList<>();
        List<String> findings = new ArrayList<>(new Doctor(status, subagent.getProviders(), names, addressRemedy)
                .examine(
                        configuration(files, ours, unknown),
                        ours.map(view -> view.getRegistrations().stream()
                                .filter(each -> each.sessionId() != status.sessionId())
                                .toList())));
        findings.addAll(hostFindings);
        if (ours.isEmpty()) {
            unknown.add(
                    "Cannot tell whether another subagent has a longer registration. Walk nsModuleTable, 1.3.6.1.4.1.8072.1.2.1, on snmpd.");
        }
        return Stream.of(findings.isEmpty() ? List.of(NOTHING_WRONG) : findings, unknown)
                .flatMap(List::stream)
                .flatMap(text -> Arrays.stream(text.split("\n(?=    )", -1)))
                .map(Printable::of)
                .toList();
    }

    /** Returns a finding for each alarm rule that waits, since that may be a typo. */
    public static List<String> waitingRules(Optional<AlarmRuntime> alarms) {
        return alarms.stream()
                .flatMap(view -> view.rules().stream())
                .filter(rule -> rule.state() == AlarmRuntime.RuleState.WAITING)
                .map(rule -> "The alarm rule " + rule.name() + " waits: " + rule.reason())
                .toList();
    }

    private Optional<List<Directive>> configuration(String files, Optional<MasterMXBean> ours, List<String> unknown) {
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
            unknown.add("Cannot tell what snmpd.conf allows: " + e.getMessage() + ". " + fileRemedy);
            return Optional.empty();
        }
    }
}
