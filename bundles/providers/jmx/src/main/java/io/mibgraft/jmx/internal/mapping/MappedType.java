package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Optional;

/** The values of the key {@code type}. */
enum MappedType {
    INTEGER32("Integer32", Syntax.INTEGER32.map(Integer.class::cast, same -> same)),
    GAUGE32("Gauge32", numbers(Syntax.GAUGE32)),
    GAUGE64("Gauge64", numbers(Syntax.GAUGE64)),
    COUNTER32("Counter32", numbers(Syntax.COUNTER32)),
    COUNTER64("Counter64", numbers(Syntax.GAUGE64.named("Counter64"))), // reads a written count as unsigned
    TIME_TICKS(
            "TimeTicks",
            Syntax.TIME_TICKS.map(millis -> Duration.ofMillis(((Number) millis).longValue()), Duration::toMillis)),
    FLOAT("Float", Syntax.FLOAT.map(Float.class::cast, same -> same)),
    DOUBLE("Double", Syntax.DOUBLE.map(Double.class::cast, same -> same)),
    TRUTH_VALUE("TruthValue", Syntax.TRUTH_VALUE.map(Boolean.class::cast, same -> same)),
    DATE_AND_TIME("DateAndTime", Syntax.DATE_AND_TIME.map(OffsetDateTime.class::cast, same -> same)),
    STRING("String", Syntax.utf8String(0, 1023).map(String.class::cast, same -> same));

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A Syntax is immutable.
    final Syntax<Object> syntax;

    MappedType(String label, Syntax<Object> syntax) {
        this.label = label;
        this.syntax = syntax;
    }

    private static Syntax<Object> numbers(Syntax<Number> syntax) {
        return syntax.map(Number.class::cast, same -> same);
    }

    static Optional<MappedType> named(String label) {
        return Arrays.stream(values())
                .filter(type -> type.label.equalsIgnoreCase(label))
                .findFirst();
    }

    boolean isNumber() {
        return this != TRUTH_VALUE && this != DATE_AND_TIME && this != STRING;
    }

    /** Tells whether a float or a double is multiplied by 1000 unless a scale is given. */
    boolean scalesFractions() {
        return this == INTEGER32 || this == GAUGE32 || this == COUNTER32 || this == COUNTER64;
    }

    @Override
    public String toString() {
        return label;
    }
}
