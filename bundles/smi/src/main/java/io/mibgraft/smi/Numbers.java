package io.mibgraft.smi;

import java.time.Duration;
import java.util.List;

/** The numeric syntaxes. */
final class Numbers {
    private static final long MAX_UNSIGNED = 0xFFFF_FFFFL;

    private Numbers() {}

    static Syntax<Integer> integer(List<Range> ranges) {
        return new Syntax<>("Integer32", ValueType.INTEGER, ranges, Value.Integer32::new, value -> (int) of(value));
    }

    static Syntax<Long> unsigned(List<Range> ranges) {
        return new Syntax<>("Unsigned32", ValueType.GAUGE32, ranges, Value.Gauge32::new, Numbers::of);
    }

    static Syntax<Number> gauge32() {
        return new Syntax<>("Gauge32", ValueType.GAUGE32, List.of(), n -> new Value.Gauge32(latch(n)), Numbers::of);
    }

    /** A double holds every 32-bit value exactly, and keeps the sign and size of anything larger. */
    private static long latch(Number level) {
        return Math.max(0, Math.min(MAX_UNSIGNED, Math.round(level.doubleValue())));
    }

    static Syntax<Number> counter32() {
        return new Syntax<>(
                "Counter32",
                ValueType.COUNTER32,
                List.of(),
                count -> new Value.Counter32(count.longValue() & MAX_UNSIGNED),
                Numbers::of);
    }

    static Syntax<Number> counter64() {
        return new Syntax<>(
                "Counter64",
                ValueType.COUNTER64,
                List.of(),
                count -> new Value.Counter64(count.longValue()),
                Numbers::of);
    }

    static Syntax<Duration> timeTicks() {
        return new Syntax<>(
                "TimeTicks",
                ValueType.TIME_TICKS,
                List.of(),
                span -> new Value.TimeTicks(Math.max(0, span.toMillis() / 10) & MAX_UNSIGNED),
                value -> Duration.ofMillis(of(value) * 10));
    }

    /** Returns the number in a value of a numeric type. */
    static long of(Value value) {
        return switch (value.type()) {
            case INTEGER -> ((Value.Integer32) value).value();
            case COUNTER32 -> ((Value.Counter32) value).value();
            case GAUGE32 -> ((Value.Gauge32) value).value();
            case TIME_TICKS -> ((Value.TimeTicks) value).value();
            case COUNTER64 -> ((Value.Counter64) value).value();
            default -> throw new IllegalArgumentException(value.type() + " is not a number");
        };
    }
}
