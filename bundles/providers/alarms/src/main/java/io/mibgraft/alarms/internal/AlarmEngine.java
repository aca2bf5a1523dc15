package io.mibgraft.alarms.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.alarms.internal.active.AlarmEvent;
import io.mibgraft.alarms.internal.active.AlarmJournal;
import io.mibgraft.alarms.internal.active.MibgraftAlarmMib;
import io.mibgraft.alarms.internal.active.Watch;
import io.mibgraft.alarms.internal.logs.FileFollower;
import io.mibgraft.alarms.internal.logs.LineSource;
import io.mibgraft.alarms.internal.logs.LogWatch;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.alarms.internal.rules.RuleFile;
import io.mibgraft.alarms.internal.values.ServedObjects;
import io.mibgraft.alarms.internal.values.ValueWatch;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.api.runtime.AlarmRuntime.ActiveAlarm;
import io.mibgraft.api.runtime.AlarmRuntime.RuleStatus;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.EmptiedFiles;
import io.mibgraft.common.settings.FileKind;
import io.mibgraft.common.threads.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The alarms of one host: the rules of all files, the MIB, and the notifications. */
public final class AlarmEngine implements AlarmRuntime, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmEngine.class);
    private static final int MAX_RULES = 1000;
    public static final FileKind FILES = new FileKind("io.mibgraft.alarms");
    private static final int MAX_LOG_RULES = 100;
    private static final Duration LAST_CLEARS = Duration.ofSeconds(1);

    private final AlarmHost host;
    private final ServedObjects objects;
    private final AlarmJournal journal;
    private final ActiveAlarms alarms;
    private final Checks checks = new Checks();
    private final Instant started = Instant.now();
    private final Map<Rule, Watch> watches = new ConcurrentHashMap<>();
    private final Map<String, List<Rule>> files = new HashMap<>();
    private final EmptiedFiles emptied;
    private volatile MibgraftAlarmMib mib;
    private AlarmSettings settings;
    private Runnable withdrawal;
    private Future<?> heartbeat = CompletableFuture.completedFuture(null);
    private boolean closed;

    /** Takes the keys of {@code io.mibgraft.alarms.mib.cfg}. If they are faulty, the defaults apply. */
    public AlarmEngine(AlarmHost host, Map<String, ?> properties) {
        this(host, properties, EmptiedFiles.GRACE);
    }

    AlarmEngine(AlarmHost host, Map<String, ?> properties, Duration grace) {
        this.host = host;
        emptied = new EmptiedFiles(this, grace);
        settings = read(properties).orElse(AlarmSettings.of(Map.of(), host.base()));
        objects = new ServedObjects(host.runtime());
        journal = new AlarmJournal(settings.stateFile().or(host::stateFile));
        alarms = new ActiveAlarms(this::send, journal);
        mib = new MibgraftAlarmMib(settings.root(), alarms, this::rules, started);
        withdrawal = host.publisher().apply(mib);
        alarms.clearThoseOfTheLastRun();
        scheduleHeartbeat();
    }

    private Optional<AlarmSettings> read(Map<String, ?> properties) {
        try {
            return Optional.of(AlarmSettings.of(properties, host.base()));
        } catch (IllegalArgumentException e) {
            LOG.error("etc/{}.cfg is not applied: {}", AlarmSettings.PID, Printable.of(e.getMessage()));
            return Optional.empty();
        }
    }

    private CompletionStage<?> send(AlarmEvent event) {
        return host.notifier().send(mib.notificationOf(event));
    }

    /** Takes changed settings. Another state file applies from the next start. */
    public synchronized void configure(Map<String, ?> properties) {
        read(properties).filter(changed -> !closed && !changed.equals(settings)).ifPresent(changed -> {
            if (!changed.root().equals(settings.root())) {
                withdrawal.run();
                mib = new MibgraftAlarmMib(changed.root(), alarms, this::rules, started);
                withdrawal = host.publisher().apply(mib);
            }
            settings = changed;
            scheduleHeartbeat();
        });
    }

    /** A heartbeat waits for the one before, so they do not fill the queue while the master is away. */
    private synchronized void scheduleHeartbeat() {
        heartbeat.cancel(false);
        if (!closed && !settings.heartbeat().isZero()) {
            heartbeat = Deadline.after(
                    settings.heartbeat(),
                    () -> host.notifier().send(mib.heartbeat()).whenComplete((sent, failure) -> scheduleHeartbeat()));
        }
    }

    /** Takes the keys of the file {@code io.mibgraft.alarms-NAME.cfg}. Its path or its PID names it, the same in each call. */
    public synchronized void update(String file, Map<String, ?> properties) {
        try {
            List<Rule> rules = RuleFile.parse(FILES.nameOf(file), properties, host.base());
            check(file, rules);
            if (rules.isEmpty()) {
                emptied.emptied(file, () -> remove(file));
            } else {
                apply(file, closed ? List.of() : rules);
            }
        } catch (IllegalArgumentException e) {
            notApplied(file, String.valueOf(e.getMessage()));
        }
    }

    synchronized void notApplied(String file, String cause) {
        emptied.changed(file);
        LOG.error(
                "{} is not applied, and its last good rules stay: {}",
                Printable.of(FILES.pathOf(file)),
                Printable.of(cause));
    }

    private void check(String file, List<Rule> rules) {
        // Two files may have one NAME, as -x and ~x do. A rule that is the same in both is one rule.
        Map<List<String>, Rule> byName = new HashMap<>();
        files.forEach((other, theirs) -> {
            if (!other.equals(file)) {
                theirs.forEach(rule -> byName.put(List.of(rule.file(), rule.name()), rule));
            }
        });
        for (Rule rule : rules) {
            if (!byName.computeIfAbsent(List.of(rule.file(), rule.name()), free -> rule)
                    .equals(rule)) {
                throw new IllegalArgumentException(rule.name() + ": another file with the name " + rule.file()
                        + " has a different rule of this name; rename one of the files");
            }
        }
        Collection<Rule> all = byName.values();
        if (all.size() > MAX_RULES
                || all.stream().filter(Rule.LogRule.class::isInstance).count() > MAX_LOG_RULES) {
            throw new IllegalArgumentException(
                    "all files together may have " + MAX_RULES + " rules, and " + MAX_LOG_RULES + " of them on logs");
        }
        for (Rule rule : rules) {
            if (rule instanceof Rule.LogRule log
                    && log.logFile().isEmpty()
                    && host.containerLog().isEmpty()) {
                throw new IllegalArgumentException(
                        rule.name() + ".logLevel: only Karaf has a log of its own; give logFile");
            }
        }
    }

    private void apply(String file, List<Rule> rules) {
        emptied.changed(file);
        files.compute(file, (same, earlier) -> rules.isEmpty() ? null : rules);
        Set<Rule> wanted = new HashSet<>();
        files.values().forEach(wanted::addAll);
        for (Rule old : List.copyOf(watches.keySet())) {
            if (!wanted.contains(old)) {
                checks.stop(requireNonNull(watches.remove(old)));
            }
        }
        for (Rule rule : rules) {
            if (!watches.containsKey(rule)) {
                Watch watch = watchOf(rule);
                watches.put(rule, watch);
                checks.start(watch);
            }
        }
    }

    private Watch watchOf(Rule rule) {
        if (rule instanceof Rule.LogRule log) {
            return new LogWatch(
                    log,
                    alarms,
                    log.logFile()
                            .<LineSource>map(FileFollower::new)
                            .orElseGet(() -> host.containerLog().orElseThrow().linesFor(log)));
        }
        return new ValueWatch((Rule.ValueRule) rule, alarms, objects);
    }

    /** Ends a file's rules, and clears their alarms. */
    public synchronized void remove(String file) {
        apply(file, List.of());
    }

    /** Returns the API for one bundle or application. Closing it clears its alarms. */
    public CodeAlarms alarmsOf(String owner) {
        return new CodeAlarms(owner, alarms);
    }

    @Override
    public List<RuleStatus> rules() {
        return watches.values().stream()
                .map(Watch::status)
                .sorted(Comparator.comparing(RuleStatus::name))
                .toList();
    }

    @Override
    public List<ActiveAlarm> alarms() {
        return alarms.all();
    }

    @Override
    public void sendTest() {
        alarms.raise("mibgraft/test", "", Alarms.Severity.WARNING, "A test of the alarms", "");
        alarms.clear(ActiveAlarms.keyOf("mibgraft/test", ""));
    }

    /** Clears all alarms. Those whose clear the master does not take within a second get it at the next start. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            emptied.cancel();
            heartbeat.cancel(false);
            watches.values().forEach(checks::stop);
            watches.clear();
            checks.close();
        }
        Deadline.await(LAST_CLEARS, alarms.close());
        journal.save();
        withdrawal.run();
    }
}
