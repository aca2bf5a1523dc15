package io.mibgraft.jmx.internal.mapping;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the number or the time in whatever an attribute holds. */
final class Quantities {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,99}(\\.\\d{0,99})?|\\.\\d{1,99})([eE][+-]?\\d{1,3})?");

    /** Text that was formatted in a locale with a decimal comma. {@code 1,234} could be either, so it is left out. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))");

    /** Arithmetic on a number with a huge exponent would take long. */
    private static final int MAX_EXPONENT = 1100;

    private Quantities() {}

    /** A time is in milliseconds since 1970, and a Duration in milliseconds. */
    static BigDecimal numberIn(Object value) throws UnfitValue {
        if (value instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) <= MAX_EXPONENT) {
            return decimal;
        } else if (value instanceof BigInteger whole) {
            return new BigDecimal(whole);
        } else if (value instanceof Number number) {
            return exactly(number);
        } else if (value instanceof Duration span) {
            return BigDecimal.valueOf(span.getSeconds()).movePointRight(3).add(BigDecimal.valueOf(span.getNano(), 6));
        } else if (value instanceof CharSequence) {
            String text = value.toString().strip();
            String dotted = DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
            if (DECIMAL.matcher(dotted).matches()) {
                return new BigDecimal(dotted);
            }
        }
        return timeIn(value)
                .map(time -> BigDecimal.valueOf(time.toEpochMilli()))
                .orElseThrow(() -> new UnfitValue("type", value, "is not a number; set type = String"));
    }

    private static BigDecimal exactly(Number number) throws UnfitValue {
        if (!Double.isFinite(number.doubleValue())) {
            throw new UnfitValue("attribute", number, "is not a finite number; it is served when the MBean gives one");
        } else if (number instanceof Float || number instanceof Double) {
            return new BigDecimal(number.toString());
        }
        return (double) number.longValue() == number.doubleValue()
                ? BigDecimal.valueOf(number.longValue())
                : BigDecimal.valueOf(number.doubleValue());
    }

    @SuppressWarnings("JavaUtilDate") // It is what MBeans use, and the subclasses in java.sql refuse toInstant().
    static Optional<Instant> timeIn(Object value) {
        if (value instanceof Date date) {
            return Optional.of(Instant.ofEpochMilli(date.getTime()));
        } else if (value instanceof Calendar calendar) {
            return Optional.of(calendar.toInstant());
        }
        return value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)
                ? Optional.of(Instant.from(time))
                : Optional.empty();
    }
}
