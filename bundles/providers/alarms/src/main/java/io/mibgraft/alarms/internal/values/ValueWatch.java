package io.mibgraft.alarms.internal.values;

import static java.util.Objects.requireNonNull;

import io.mibgraft.alarms.internal.active.ActiveAlarms;
import io.mibgraft.alarms.internal.active.Watch;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import io.mibgraft.smi.Oid;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Raises and clears the alarms of a rule on served objects: one, or one for each row. */
public final class ValueWatch extends Watch {
    private final Rule.ValueRule rule;
    private final ServedObjects objects;
    private final Sample.Memory memory = new Sample.Memory(new HashMap<>(), new HashSet<>());

    /** Since when the condition has held, in each row that has no alarm yet. */
    private final Map<Oid, Duration> holding = new HashMap<>();

    /** The name of each row that has an alarm. */
    private final Map<Oid, String> raised = new HashMap<>();

    /** The index of the one row that the rule names, once it has been seen. */
    private Optional<Oid> namedIndex = Optional.empty();

    /** The column whose rows the alarms are of, if they are of rows. */
    private Optional<ServedObjects.ServedObject> rowsOf = Optional.empty();

    private boolean wasMissing;

    public ValueWatch(Rule.ValueRule rule, ActiveAlarms alarms, ServedObjects objects) {
        super(rule, alarms);
        this.rule = rule;
        this.objects = objects;
    }

    @Override
    public Duration check(Duration now) {
        try {
            judge(new Sample(objects, rule.context(), memory, now), now);
            wasMissing = false;
        } catch (Unsuitable e) {
            holding.clear();
            boolean missing =
                    rowsOf.filter(column -> !objects.isStillServed(column, now)).isPresent();
            // A provider that is only being replaced is back by the next check.
            if (missing && wasMissing) {
                List.copyOf(raised.keySet()).stream()
                        .filter(row -> !row.isNull() || namedIndex.isPresent())
                        .forEach(this::end);
            }
            wasMissing = missing;
            report(RuleState.WAITING, String.valueOf(e.getMessage()));
        }
        return rule.every();
    }

    private void judge(Sample sample, Duration now) {
        sample.refreshFor(
                Stream.concat(Stream.of(rule.when()), rule.until().stream()).toList());
        Sample.RowTest when = sample.test(rule.when());
        Optional<Series> table = sample.table();
        Optional<Series> named = sample.namedRow().filter(any -> table.isEmpty());
        Optional<Sample.RowTest> until = rule.until().map(sample::test);
        if (table.isEmpty() && sample.table().isPresent()) {
            throw new Unsuitable("until names a column, and when names none");
        }
        rowsOf = table.or(() -> named).map(Series::served);
        Set<Oid> rows = table.map(column -> column.values().keySet()).orElse(Set.of(Oid.NULL));
        boolean judged = rows.isEmpty();
        boolean contradicts = false;
        for (Oid row : rows) {
            Optional<Sample.Verdict> verdict = when.of(row);
            judged |= verdict.isPresent();
            if (raised.containsKey(row)) {
                verdict.ifPresent(latest ->
                        update(requireNonNull(raised.get(row)), latest.value().get()));
                if (until.isPresent() ? holds(until.get().of(row)) : verdict.isPresent() && !holds(verdict)) {
                    end(row);
                }
            } else if (holds(verdict) && !holds(until.flatMap(test -> test.of(row)))) {
                if (now.minus(holding.computeIfAbsent(row, first -> now)).compareTo(rule.hold()) >= 0) {
                    begin(sample, row, verdict.orElseThrow().value().get());
                }
            } else {
                contradicts |= holds(verdict);
                holding.remove(row);
            }
        }
        holding.keySet().retainAll(rows);
        named.filter(Series::whole).ifPresent(one -> followNamedRow(sample, one));
        if (table.isPresent() && table.get().whole()) {
            sample.goneOf(
                            table.get(),
                            raised.keySet().stream()
                                    .filter(row -> !rows.contains(row))
                                    .collect(Collectors.toSet()))
                    .forEach(this::end);
        }
        Optional<String> trouble = judged
                ? sample.failure()
                : sample.failure()
                        .or(() -> Optional.of(
                                "an object has no instance, a divisor is zero, or a rate needs another sample"));
        report(
                trouble.isPresent() ? RuleState.UNREADABLE : RuleState.WATCHING,
                trouble.orElse(contradicts ? "when and until both hold, so nothing is raised" : ""));
    }

    private void followNamedRow(Sample sample, Series one) {
        if (one.namedIndex().isPresent()) {
            namedIndex = one.namedIndex();
        } else if (raised.containsKey(Oid.NULL)
                && namedIndex
                        .filter(row -> !sample.goneOf(one, Set.of(row)).isEmpty())
                        .isPresent()) {
            end(Oid.NULL);
        }
    }

    private static boolean holds(Optional<Sample.Verdict> verdict) {
        return verdict.isPresent() && verdict.get().holds();
    }

    private void begin(Sample sample, Oid row, String value) {
        String name = sample.table()
                .map(column -> Readings.rowNameOf(column.object(), row))
                .orElse("");
        String text = rule.text().isEmpty()
                ? rule.summary() + (name.isEmpty() ? "" : " in " + name)
                : sample.fill(rule.text(), row, value);
        if (raise(name, text, value)) {
            raised.put(row, name);
            holding.remove(row);
        }
    }

    private void end(Oid row) {
        clear(requireNonNull(raised.remove(row)));
    }
}
