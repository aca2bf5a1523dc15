package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.AlarmRuntime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "agentx", name = "alarms", description = "Lists the alarm rules and the active alarms.")
public final class AlarmsCommand extends AgentxCommand {
    @Option(name = "-t", aliases = "--test", description = "Sends a raise and its clear, in place of the lists")
    boolean test;

    @Reference(optional = true)
    @Nullable
    AlarmRuntime alarms;

    @Override
    void run() {
        if (alarms == null) {
            throw new IllegalStateException("the alarms are not running; run: feature:install agentx-alarms");
        } else if (test) {
            alarms.sendTest();
            System.out.println("The alarm mibgraft/test has been raised and cleared."
                    + (runtime.getStatus().connected() ? "" : " Both wait for the master."));
            return;
        }
        printTable(
                List.of("Rule", "State", "Alarms", "Condition", "Reason"),
                alarms.rules().stream()
                        .map(rule -> List.of(
                                rule.name(), wordOf(rule.state()), rule.alarms(), rule.condition(), rule.reason())));
        System.out.println();
        printTable(
                List.of("Alarm", "Severity", "Since", "Value", "Text"),
                alarms.alarms().stream()
                        .map(alarm -> List.of(
                                alarm.key(),
                                wordOf(alarm.severity()),
                                alarm.raised().truncatedTo(ChronoUnit.SECONDS),
                                alarm.value(),
                                alarm.text())));
    }

    private static String wordOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
