package io.mibgraft.launcher;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.conf.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The option {@code -I}, which may have snmpd's names of modules as well as ours. */
final class ModuleChoice {
    private static final List<String> OURS = List.of(BuiltInModules.NAMES.split(" ", -1));

    /** Our modules that do the work of several of snmpd's. */
    private static final Map<String, Pattern> IN_PLACE_OF = Map.of(
            "exec", Pattern.compile("extend|extensible|pass|pass_persist"),
            "host",
                    Pattern.compile(
                            "ifX?Table|interfaces?|ip|dot3StatsTable|hr_(system|storage|device|proc|swrun)|hrh_storage|hrSWRun(Perf)?Table|swrun"
                                    + "|hw_(mem|fsys)|cpu(_linux)?|proc|disk(_hw|io)?|loadave|memory|vmstat"));

    private static final Pattern OTHERS_OF_SNMPD = Pattern.compile(
            "smux|iquery|dlmod|at|ipv6|icmp|versioninfo|errormib|file|proxy|logmatch|override|swinst|var_route"
                    + "|setSerialNo|notification_log|target_counters|lmsensorsMib|mta_sendmail|(mte|sched|usm|vacm_|snmp|ns|hr|hw_|ip|inet|tcp|udp)\\w*");

    private ModuleChoice() {}

    /** Returns the list for the bundles. What is turned off under snmpd's name is off here too. */
    static String of(String option, Consumer<String> warnings) throws LaunchException {
        boolean allBut = option.startsWith("-");
        List<String> chosen = new ArrayList<>();
        for (String name : option.replaceFirst("^-", "").split(allBut ? "[, ]+-?" : "[, ]+", -1)) {
            Optional<String> ours = IN_PLACE_OF.keySet().stream()
                    .filter(module -> requireNonNull(IN_PLACE_OF.get(module))
                            .matcher(name)
                            .matches())
                    .findFirst();
            Optional<String> meant = Spelling.nearest(name, OURS);
            if (OURS.contains(name) || name.isEmpty()) {
                chosen.add(name);
            } else if (ours.isPresent() && allBut) {
                chosen.add(ours.get());
                warnings.accept(
                        "-I: " + name + " is part of the module " + ours.get() + " here, so all of that is off");
            } else if (ours.isPresent()) {
                warnings.accept("-I: " + name + " is part of the module " + ours.get() + " here; name that to run it");
            } else if (meant.isPresent()) {
                throw new LaunchException("-I: there is no module " + name + "; did you mean " + meant.get() + "?");
            } else if (!allBut || !OTHERS_OF_SNMPD.matcher(name).matches()) {
                warnings.accept("-I: Mibgraft has no module " + name + "; it has " + String.join(", ", OURS));
            }
        }
        return (allBut ? "-" : "") + String.join(",", chosen);
    }
}
