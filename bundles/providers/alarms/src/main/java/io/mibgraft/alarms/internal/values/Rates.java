package io.mibgraft.alarms.internal.values;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The change in a second of each instance of one object. */
final class Rates {
    /** A wrap is believed if it means less than this, whatever the rate was before. */
    private static final BigDecimal SMALL_STEP = BigDecimal.valueOf(1 << 24);

    /** Or if it means at most this many times the rate before. Any other fall of a counter is a reset. */
    private static final BigDecimal LEAP = BigDecimal.valueOf(4);

    private record Baseline(BigDecimal value, Duration time, Optional<BigDecimal> rate) {}

    private final Map<Oid, Baseline> baselines = new HashMap<>();

    /** Takes a sample, and returns the rates that are known.  */
    Map<Oid, BigDecimal> next(Series series, Duration now) {

        Optional<BigDecimal> modulus = modulusOf(series.syntax());
        if (series.whole()) {
            baselines.keySet().retainAll(series.values().keySet());
        }
        Map<Oid, BigDecimal> rates = new HashMap<>();
        series.values()
                .forEach((row, value) -> Readings.numberOf(value).ifPresent(number -> {
                    Baseline last = baselines.get(row);
                    if (last == null || now.compareTo(last.time()) > 0) {
                        last = new Baseline(
                                number, now, last == null ? Optional.empty() : rateSince(last, number, now, modulus));
                        baselines.put(row, last);
                    }
                    last.rate().ifPresent(rate -> rates.put(row, rate));
                }));
        return rates;
    }

    private static Optional<BigDecimal> modulusOf(Syntax<?> syntax) {
        return switch (syntax.type()) {
            case COUNTER32, TIME_TICKS -> Optional.of(BigDecimal.valueOf(1L << 32));
            case COUNTER64 ->
                syntax.name().equals(Syntax.GAUGE64.name())
                        ? Optional.empty()
                        : Optional.of(new BigDecimal(BigInteger.ONE.shiftLeft(64)));
            default -> Optional.empty();
        };
    }

    private static Optional<BigDecimal> rateSince(
            Baseline last, BigDecimal value, Duration now, Optional<BigDecimal> modulus) {
        BigDecimal seconds = BigDecimal.valueOf(now.minus(last.time()).toNanos(), 9);
        BigDecimal step = value.subtract(last.value());
        if (step.signum() < 0 && modulus.isPresent()) {
            step = step.add(modulus.get());
            if (step.compareTo(last.rate()
                            .orElse(BigDecimal.ZERO)
                            .multiply(seconds)
                            .multiply(LEAP)
                            .max(SMALL_STEP))
                    > 0) {
                return Optional.empty();
            }
        }
        return Optional.of(step.divide(seconds, MathContext.DECIMAL64));
    }
}
