package io.mibgraft.alarms.internal.values;

import io.mibgraft.alarms.internal.rules.Condition;
import io.mibgraft.alarms.internal.rules.Condition.Absent;
import io.mibgraft.alarms.internal.rules.Condition.Comparison;
import io.mibgraft.alarms.internal.rules.Condition.Limit;
import io.mibgraft.alarms.internal.rules.Condition.NumberLimit;
import io.mibgraft.alarms.internal.rules.Condition.ObjectRef;
import io.mibgraft.alarms.internal.rules.Condition.Operand;
import io.mibgraft.alarms.internal.rules.Condition.Operator;
import io.mibgraft.alarms.internal.rules.Condition.TextLimit;
import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One check of one rule. It reads each object once, and turns the rule's conditions into tests of a row. */
final class Sample {
    /** What a condition says of one row. */
    record Verdict(boolean holds, Supplier<String> value) {}

    /** A condition's verdict on a row. It is empty if a value cannot be read, or a divisor is zero. */
    interface RowTest {
        Optional<Verdict> of(Oid row);
    }

    /** What a rule remembers between its samples. */
    record Memory(Map<ObjectRef, Rates> rates, Set<ObjectRef> everServed) {}

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([\\w:-]+)\\}");

    private final ServedObjects objects;
    private final Optional<String> context;
    private final Memory memory;
    private final Duration now;
    private final Map<ObjectRef, Series> read = new LinkedHashMap<>();
    private final Map<ObjectRef, Map<Oid, BigDecimal>> rates = new HashMap<>();
    private Optional<Series> table = Optional.empty();
    private Optional<Series> namedRow = Optional.empty();

    Sample(ServedObjects objects, Optional<String> context, Memory memory, Duration now) {
        this.objects = objects;
        this.context = context;
        this.memory = memory;
        this.now = now;
    }

    /** Returns the first column that the conditions have named. Its rows are the rule's. */
    Optional<Series> table() {
        return table;
    }

    Optional<String> failure() {
        return read.values().stream()
                .flatMap(series -> series.failure().stream())
                .findFirst();
    }

    private Series read(ObjectRef name) {
        Series series = read.get(name);
        if (series == null) {
            series = Series.read(
                    objects.runtime,
                    objects.find(name.name(), context, now)
                            .orElseThrow(() -> new Unsuitable("no provider serves " + name.name()
                                    + context.map(place -> " in the context " + place)
                                            .orElse(""))),
                    name.row());
            read.put(name, series);
            memory.everServed().add(name);
        }
        return series;
    }

    private Series compared(ObjectRef name) {
        Series series = read(name);
        if (name.row().isPresent() && namedRow.isEmpty()) {
            namedRow = Optional.of(series);
        } else if (series.hasRows() && table.isEmpty()) {
            table = Optional.of(series);
        } else if (series.hasRows() && !typesOf(series).equals(typesOf(table.orElseThrow()))) {
            throw new Unsuitable(name.name() + " and "
                    + table.orElseThrow().object().name() + " are in tables with different indexes");
        }
        return series;
    }

    private static List<ValueType> typesOf(Series column) {
        return column.object().index().orElseThrow().parts().stream()
                .map(Syntax::type)
                .toList();
    }

    /** A rate needs values of the time of this check, and not those that a manager has had read a moment ago. */
    void refreshFor(List<Condition> conditions) {
        conditions.stream()
                .filter(Comparison.class::isInstance)
                .map(Comparison.class::cast)
                .flatMap(comparison -> Stream.concat(
                        Stream.<Limit>of(comparison.left(), comparison.limit()), comparison.divisor().stream()))
                .flatMap(part -> part instanceof Operand operand && operand.rate()
                        ? objects.find(operand.object().name(), context, now).stream()
                        : Stream.empty())
                .map(ServedObjects.ServedObject::module)
                .distinct()
                .forEach(objects.runtime::refresh);
    }

    /** Returns the first object that the conditions have compared in one named row. */
    Optional<Series> namedRow() {
        return namedRow;
    }

    RowTest test(Condition condition) {
        return condition instanceof Absent absent ? absence(absent.object()) : comparison((Comparison) condition);
    }

    /** An object that has never been served may be a typo, so the rule waits for it. */
    private RowTest absence(ObjectRef name) {
        if (memory.everServed().contains(name)
                && objects.find(name.name(), context, now).isEmpty()) {
            return row -> Optional.of(new Verdict(true, () -> "absent"));
        }
        Series series = read(name);
        boolean absent = series.values().isEmpty();
        return row -> absent && !series.whole()
                ? Optional.empty()
                : Optional.of(new Verdict(absent, () -> absent ? "absent" : "present"));
    }

    private RowTest comparison(Comparison comparison) {
        Series left = compared(comparison.left().object());
        Operator operator = comparison.operator();
        Optional<String> word = wordIn(comparison, left);
        if (word.isPresent() && !Readings.isNumber(left.syntax())) {
            if (operator.orders()) {
                throw new Unsuitable(left.object().name() + " is text; compare it by == or !=");
            }
            return row -> left.at(row)
                    .map(value -> Readings.textOf(left.syntax(), value))
                    .map(text -> new Verdict(operator.holds(text.equals(word.get()) ? 0 : 1), () -> text));
        }
        Function<Oid, Optional<BigDecimal>> dividend = numbers(comparison.left());
        Optional<Function<Oid, Optional<BigDecimal>>> divisor =
                comparison.divisor().map(this::numbers);
        Function<Oid, Optional<BigDecimal>> limit =
                word.isPresent() ? constant(numberOfLabel(left, word.get())) : limitOf(comparison, left);
        boolean inPercent = divisor.isPresent() && comparison.limit() instanceof NumberLimit number && number.percent();
        boolean plain = divisor.isEmpty() && !comparison.left().rate();
        return row -> dividend.apply(row)
                .flatMap(above -> divisor.isEmpty()
                        ? Optional.of(above)
                        : divisor.get()
                                .apply(row)
                                .filter(below -> below.signum() != 0)
                                .map(below -> above.divide(below, MathContext.DECIMAL128)))
                .flatMap(value -> limit.apply(row)
                        .map(bound -> new Verdict(
                                operator.holds(value.compareTo(bound)),
                                () -> plain
                                        ? Readings.textOf(
                                                left.syntax(), left.at(row).orElseThrow())
                                        : inPercent
                                                ? Readings.textOf(value.multiply(HUNDRED)) + "%"
                                                : Readings.textOf(value))));
    }

    /** Returns the text or the label on the right. A bare word is a label if the left side has labels, and else an object. */
    private static Optional<String> wordIn(Comparison comparison, Series left) {
        if (comparison.limit() instanceof TextLimit text) {
            return Optional.of(text.text());
        }
        boolean labelled = !left.syntax().labels().isEmpty()
                && comparison.divisor().isEmpty()
                && !comparison.left().rate();
        return labelled && comparison.limit() instanceof Operand word && !word.rate()
                ? Optional.of(word.object().name())
                : Optional.empty();
    }

    private static BigDecimal numberOfLabel(Series left, String word) {
        return left.syntax().labels().entrySet().stream()
                .filter(label -> label.getValue().equalsIgnoreCase(word))
                .map(label -> BigDecimal.valueOf(label.getKey()))
                .findFirst()
                .orElseThrow(() -> new Unsuitable(left.object().name() + " has no label " + word + "; its labels are "
                        + left.syntax().labels().values()));
    }

    private static Function<Oid, Optional<BigDecimal>> constant(BigDecimal number) {
        Optional<BigDecimal> always = Optional.of(number);
        return row -> always;
    }

    private Function<Oid, Optional<BigDecimal>> limitOf(Comparison comparison, Series left) {
        if (!(comparison.limit() instanceof NumberLimit limit)) {
            return numbers((Operand) comparison.limit());
        } else if (!limit.percent()
                || (comparison.divisor().isEmpty() && left.object().units().matches("(?i)percent|%"))) {
            return constant(limit.number());
        } else if (comparison.divisor().isEmpty() && left.syntax().type() != ValueType.OPAQUE) {
            throw new Unsuitable(left.object().name()
                    + " is no ratio, and its unit is not percent; leave the % out, or divide it by another object");
        }
        return constant(limit.number().movePointLeft(2));
    }

    private Function<Oid, Optional<BigDecimal>> numbers(Operand operand) {
        Series series = compared(operand.object());
        if (!Readings.isNumber(series.syntax())) {
            throw new Unsuitable(series.object().name() + " is no number; compare it with a text in quotes");
        } else if (!operand.rate()) {
            return row -> series.at(row).flatMap(Readings::numberOf);
        }
        Map<Oid, BigDecimal> known = rates.computeIfAbsent(
                operand.object(),
                name -> memory.rates()
                        .computeIfAbsent(name, first -> new Rates())
                        .next(series, now));
        return row -> Optional.ofNullable(known.get(series.keyOf(row)));
    }

    /** Returns those of these rows that the table no longer has. A row that only lacks the rule's cell is still there. */
    Set<Oid> goneOf(Series own, Set<Oid> missing) {
        Set<Oid> gone = new HashSet<>(missing);
        Oid entry = own.object().oid().prefix(own.object().oid().size() - 1);
        for (MibObject other : own.served().module().objects()) {
            if (!gone.isEmpty()
                    && entry.contains(other.oid())
                    && other.access() != MibObject.Access.NOT_ACCESSIBLE
                    && !other.equals(own.object())) {
                gone.removeIf(
                        row -> mayHaveCell(own.served().context(), other.oid().append(row)));
            }
        }
        return gone;
    }

    private boolean mayHaveCell(String place, Oid cell) {
        try {
            return !objects.runtime
                    .get(place, List.of(cell))
                    .get(0)
                    .value()
                    .type()
                    .isException();
        } catch (SnmpException | CompletionException unknown) {
            return true;
        }
    }

    /** Puts values in place of {@code {NAME}}: a part of the row's index, an object, or for {@code value} what was compared. */
    String fill(String text, Oid row, String value) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        valueOf(found.group(1), row).orElse(found.group(1).equals("value") ? value : found.group())));
    }

    private Optional<String> valueOf(String name, Oid row) {
        int part = table.map(own -> own.object().indexNames().indexOf(name)).orElse(-1);
        if (part >= 0) {
            return Readings.indexOf(table.orElseThrow().object(), row).stream()
                    .skip(part)
                    .findFirst();
        }
        try {
            Series series = read(new ObjectRef(name, Optional.empty()));
            return series.at(row).map(found -> Readings.textOf(series.syntax(), found));
        } catch (Unsuitable unknown) {
            return Optional.empty();
        }
    }
}
