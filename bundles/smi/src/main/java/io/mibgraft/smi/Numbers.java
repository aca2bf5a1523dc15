package io.mibgraft.smi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/** The numeric syntaxes. */
final class Numbers {
    private static final long MAX_UNSIGNED = 0xFFFF_FFFFL;

    private static final BigInteger MAX_UNSIGNED64 =
            BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE);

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
        return Math.max(
                0, Math.min(MAX_UNSIGNED, Math.round(requireNumber(level).doubleValue())));
    }

    static Syntax<Number> gauge64() {
        return new Syntax<>(
                "CounterBasedGauge64",
                ValueType.COUNTER64,
                List.of(),
                level -> new Value.Counter64(latch64(level)),
                value -> of(value) < 0 ? new BigInteger(Long.toUnsignedString(of(value))) : Long.valueOf(of(value)));
    }

    private static long latch64(Number level) {
        double size = requireNumber(level).doubleValue();
        if (size <= 0) {
            return 0;
        } else if (size < 0x1p52) {
            return Math.round(size);
        }
        return size > 0x1p64 ? -1 : wholeOf(level).min(MAX_UNSIGNED64).longValue();
    }

    /** A large number loses digits as a double, and may not fit a long. */
    private static BigInteger wholeOf(Number large) {
        if (large instanceof BigInteger whole) {
            return whole;
        } else if (large instanceof BigDecimal decimal) {
            return decimal.setScale(0, RoundingMode.HALF_UP).toBigInteger();
        }
        return (double) large.longValue() == large.doubleValue() && !(large instanceof Double || large instanceof Float)
                ? BigInteger.valueOf(large.longValue())
                : new BigDecimal(large.doubleValue()).toBigInteger();
    }

    /** Returns the low 64 bits. A cast would leave a double at the largest long. */
    private static long wrap(Number count) {
        if (count instanceof Double || count instanceof Float) {
            if (!Double.isFinite(count.doubleValue())) {
                throw new IllegalArgumentException("expected a count, found " + count);
            }
            return wholeOf(count).longValue();
        }
        return count.longValue();
    }

    private static Number requireNumber(Number level) {
        if (Double.isNaN(level.doubleValue())) {
            throw new IllegalArgumentException("expected a level, found NaN");
        }
        return level;
    }

    static Syntax<Number> counter32() {
        return new Syntax<>(
                "Counter32",
                ValueType.COUNTER32,
                List.of(),
                count -> new Value.Counter32(wrap(count) & MAX_UNSIGNED),
                Numbers::of);
    }

    static Syntax<Number> counter64() {
        return new Syntax<>(
                "Counter64", ValueType.COUNTER64, List.of(), count -> new Value.Counter64(wrap(count)), Numbers::of);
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
