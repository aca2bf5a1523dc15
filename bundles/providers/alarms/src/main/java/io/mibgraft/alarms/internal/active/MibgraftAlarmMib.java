package io.mibgraft.alarms.internal.active;

import io.mibgraft.api.Alarms.Severity;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.api.NotificationType;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.api.runtime.AlarmRuntime.ActiveAlarm;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.api.runtime.AlarmRuntime.RuleStatus;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** MIBGRAFT-ALARM-MIB. */
public final class MibgraftAlarmMib implements MibProvider {
    public static final String MODULE = "MIBGRAFT-ALARM-MIB";
    public static final String DEFAULT_ROOT = "1.3.6.1.4.1.8072.9999.9999";

    /** The numbers are those of ItuPerceivedSeverity (RFC 3877). */
    private enum PerceivedSeverity {
        CLEARED,
        INDETERMINATE,
        CRITICAL,
        MAJOR,
        MINOR,
        WARNING
    }

    private static final Syntax<PerceivedSeverity> PERCEIVED =
            Syntax.enumeration(PerceivedSeverity.class).named("AlarmSeverity");
    private static final Syntax<Severity> SEVERITY =
            PERCEIVED.map(MibgraftAlarmMib::perceived, seen -> Severity.valueOf(seen.name()));
    private static final Syntax<String> KEY = Syntax.utf8String(0, ActiveAlarms.MAX_KEY);
    private static final Syntax<String> NAME = Syntax.UTF8_STRING;
    private static final Syntax<String> TEXT = Syntax.utf8String(0, 1023);
    private static final Syntax<Instant> TIME = Syntax.DATE_AND_TIME.map(
            time -> time.atZone(ZoneId.systemDefault()).toOffsetDateTime(), OffsetDateTime::toInstant);
    private static final Syntax<Long> SEQUENCE = Syntax.UNSIGNED32.map(number -> number & 0xFFFF_FFFFL, same -> same);

    private final NotificationType<AlarmEvent> raised;
    private final NotificationType<AlarmEvent> cleared;
    private final NotificationType<ActiveAlarms> heartbeat;
    private final Mib mib;
    private final ActiveAlarms alarms;

    /** For the MIB file. */
    public MibgraftAlarmMib() {
        this(
                Oid.parse(DEFAULT_ROOT),
                new ActiveAlarms(event -> new CompletableFuture<>(), new AlarmJournal(Optional.empty())),
                List::of,
                Instant.EPOCH);
    }

    /** Takes the root that all our modules share. */
    public MibgraftAlarmMib(Oid sharedRoot, ActiveAlarms alarms, Supplier<List<RuleStatus>> rules, Instant started) {
        this.alarms = alarms;
        Oid root = sharedRoot.append(2);
        raised = event(root.append(0, 1), "mibgraftAlarmRaised");
        cleared = event(root.append(0, 2), "mibgraftAlarmCleared");
        heartbeat = NotificationType.<ActiveAlarms>of(root.append(0, 3), "mibgraftAlarmHeartbeat")
                .object("mibgraftAlarmsActive", Syntax.GAUGE32, now -> now.all().size())
                .object("mibgraftAlarmLastSequence", SEQUENCE, ActiveAlarms::sequence)
                .object("mibgraftAlarmStartTime", TIME, now -> started);
        mib = Mib.module(MODULE, root)
                .notification(raised)
                .notification(cleared)
                .notification(heartbeat)
                .table(1, "mibgraftActiveTable", alarms::all, MibgraftAlarmMib::activeColumns)
                .table(2, "mibgraftRuleTable", rules, MibgraftAlarmMib::ruleColumns)
                .group(3, "mibgraftAlarmCounts", this::counts)
                .group(
                        4,
                        "mibgraftAlarmStatus",
                        group -> group.scalar(1, "mibgraftAlarmLastSequence", SEQUENCE, alarms::sequence)
                                .scalar(2, "mibgraftAlarmStartTime", TIME, () -> started)
                                .scalar(3, "mibgraftAlarmsRefused", Syntax.COUNTER32, alarms::refused)
                                .units("alarms"))
                .group(5, "mibgraftAlarmEvent", MibgraftAlarmMib::eventObjects)
                .descriptions(ResourceBundle.getBundle("io.mibgraft.alarms.internal.active.descriptions"))
                .build();
    }

    private static PerceivedSeverity perceived(Severity severity) {
        return PerceivedSeverity.valueOf(severity.name());
    }

    private static NotificationType<AlarmEvent> event(Oid oid, String name) {
        return NotificationType.<AlarmEvent>of(oid, name)
                .object("mibgraftAlarmRule", NAME, event -> event.alarm().rule())
                .object("mibgraftAlarmRow", NAME, event -> event.alarm().row())
                .object("mibgraftAlarmKey", NAME, event -> event.alarm().key())
                .object(
                        "mibgraftAlarmSeverity",
                        PERCEIVED,
                        event -> event.cleared()
                                ? PerceivedSeverity.CLEARED
                                : perceived(event.alarm().severity()))
                .object("mibgraftAlarmText", TEXT, event -> event.alarm().text())
                .object("mibgraftAlarmValue", NAME, event -> event.alarm().value())
                .object("mibgraftAlarmTime", TIME, AlarmEvent::time)
                .object("mibgraftAlarmSequence", SEQUENCE, AlarmEvent::sequence);
    }

    /** These have values only in notifications. */
    private static void eventObjects(MibBuilder group) {
        group.scalar(1, "mibgraftAlarmRule", NAME, () -> null)
                .scalar(2, "mibgraftAlarmRow", NAME, () -> null)
                .scalar(3, "mibgraftAlarmKey", NAME, () -> null)
                .scalar(4, "mibgraftAlarmSeverity", PERCEIVED, () -> null)
                .scalar(5, "mibgraftAlarmText", TEXT, () -> null)
                .scalar(6, "mibgraftAlarmValue", NAME, () -> null)
                .scalar(7, "mibgraftAlarmTime", TIME, () -> null)
                .scalar(8, "mibgraftAlarmSequence", SEQUENCE, () -> null);
    }

    private static void activeColumns(TableBuilder<ActiveAlarm> table) {
        table.index(1, "mibgraftActiveKey", KEY, ActiveAlarm::key)
                .readable()
                .column(2, "mibgraftActiveRule", NAME, ActiveAlarm::rule)
                .column(3, "mibgraftActiveRow", NAME, ActiveAlarm::row)
                .column(4, "mibgraftActiveSeverity", SEVERITY, ActiveAlarm::severity)
                .column(5, "mibgraftActiveText", TEXT, ActiveAlarm::text)
                .column(6, "mibgraftActiveValue", NAME, ActiveAlarm::value)
                .column(7, "mibgraftActiveTime", TIME, ActiveAlarm::raised)
                .column(8, "mibgraftActiveSequence", SEQUENCE, ActiveAlarm::sequence);
    }

    private static void ruleColumns(TableBuilder<RuleStatus> table) {
        table.index(1, "mibgraftRuleName", KEY, rule -> ActiveAlarms.keyOf(rule.name(), ""))
                .readable()
                .column(2, "mibgraftRuleCondition", TEXT, rule -> Printable.of(rule.condition()))
                .column(3, "mibgraftRuleSeverity", SEVERITY, RuleStatus::severity)
                .column(4, "mibgraftRuleState", Syntax.enumeration(RuleState.class), RuleStatus::state)
                .column(5, "mibgraftRuleReason", TEXT, rule -> Printable.of(rule.reason()))
                .column(6, "mibgraftRuleAlarms", Syntax.GAUGE32, RuleStatus::alarms)
                .units("alarms");
    }

    private void counts(MibBuilder group) {
        group.scalar(
                        1,
                        "mibgraftAlarmsActive",
                        Syntax.GAUGE32,
                        () -> alarms.all().size())
                .units("alarms");
        long arc = 1;
        for (Severity severity : Severity.values()) {
            String word = severity.name().toLowerCase(Locale.ROOT);
            group.scalar(
                            ++arc,
                            "mibgraftAlarms" + severity.name().charAt(0) + word.substring(1),
                            Syntax.GAUGE32,
                            () -> alarms.all().stream()
                                    .filter(alarm -> alarm.severity() == severity)
                                    .count())
                    .description("The active alarms whose severity is " + word + ".")
                    .units("alarms");
        }
    }

    @Override
    public Mib mib() {
        return mib;
    }

    public Notification notificationOf(AlarmEvent event) {
        return mib.notification(event.cleared() ? cleared : raised, event);
    }

    public Notification heartbeat() {
        return mib.notification(heartbeat, alarms);
    }
}
