package io.mibgraft.jmx.internal;

import io.mibgraft.smi.Syntax;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Between an attribute's Java type and an SMI type.
 *
 * @param javaType the simple name in lower case, as for a primitive
 */
record Conversion(String javaType, String smiType, BigDecimal scale) {
    private static final List<String> SMI_TYPES =
            List.of("integer32", "gauge32", "counter32", "counter64", "timeticks", "truthvalue", "string");
    private static final String NUMBERS = "byte|short|int|long|float|double";

    /** Checks what can be checked before the attribute's type is known. */
    static void checkKeys(Entry entry) {
        entry.flag("writable");
        if (entry.has("type") && !SMI_TYPES.contains(entry.get("type").toLowerCase(Locale.ROOT))) {
            throw entry.fault(
                    "type",
                    "expected one of Integer32, Gauge32, Counter32, Counter64, TimeTicks, TruthValue and String");
        }
        String scale = entry.has("scale") ? entry.get("scale") : "1";
        if (!scale.matches("\\d{1,12}(\\.\\d{1,12})?") || new BigDecimal(scale).signum() == 0) {
            throw entry.fault("scale", "expected a positive number such as 1000 or 0.001, found " + scale);
        }
    }

    static Conversion of(Entry entry, String className) {
        checkKeys(entry);
        String javaType = className
                .replaceFirst("^java\\.lang\\.", "")
                .toLowerCase(Locale.ROOT)
                .replace("integer", "int");
        boolean fractional = javaType.matches("float|double");
        String inferred = javaType.equals("long")
                ? "counter64"
                : javaType.matches(NUMBERS) ? "integer32" : javaType.equals("boolean") ? "truthvalue" : "string";
        String smiType = entry.has("type") ? entry.get("type").toLowerCase(Locale.ROOT) : inferred;

        if (className.matches(".*openmbean.*|\\[.*")) {
            throw entry.fault("attribute", "it is a " + className + "; name an item inside it, as in Usage.used");
        }
        if (!smiType.equals("string")
                && !(smiType.equals("truthvalue") ? javaType.equals("boolean") : javaType.matches(NUMBERS))) {
            throw entry.fault("type", "a " + className + " cannot be a " + entry.get("type"));
        }
        if (entry.flag("writable") && !javaType.matches(smiType.equals("string") ? "string" : NUMBERS + "|boolean")) {
            throw entry.fault("writable", "a " + className + " cannot be written as a " + smiType);
        }
        String scale =
                entry.has("scale") ? entry.get("scale") : fractional && !smiType.equals("timeticks") ? "1000" : "1";
        return new Conversion(javaType, smiType, new BigDecimal(scale));
    }

    /** JMX says "not known" with NaN, or with a negative number where there can be none. */
    boolean isKnown(@Nullable Object value) {
        if (!(value instanceof Number number) || smiType.equals("string")) {
            return value != null;
        }
        return Double.isFinite(number.doubleValue()) && (smiType.equals("integer32") || number.doubleValue() >= 0);
    }

    Syntax<Object> syntax() {
        return switch (smiType) {
            case "string" -> Syntax.utf8String(0, 1023).map(String::valueOf, text -> text);
            case "truthvalue" -> Syntax.TRUTH_VALUE.map(Boolean.class::cast, truth -> truth);
            case "integer32" ->
                Syntax.INTEGER32.map(value -> (int) scaled(value).doubleValue(), this::unscaled);
            case "gauge32" -> Syntax.GAUGE32.map(this::scaled, this::unscaled);
            case "counter32" -> Syntax.COUNTER32.map(this::scaled, this::unscaled);
            case "timeticks" ->
                Syntax.TIME_TICKS.map(
                        value -> Duration.ofMillis(scaled(value).longValue()), span -> unscaled(span.toMillis()));
            default -> Syntax.COUNTER64.map(this::scaled, this::unscaled);
        };
    }

    private BigDecimal scaled(Object value) {
        return new BigDecimal(value.toString()).multiply(scale).setScale(0, RoundingMode.HALF_UP);
    }

    private Object unscaled(Number written) {
        BigDecimal value = new BigDecimal(written.toString()).divide(scale, MathContext.DECIMAL128);
        try {
            return switch (javaType) {
                case "byte" -> (Object) value.byteValueExact();
                case "short" -> (Object) value.shortValueExact();
                case "int" -> (Object) value.intValueExact();
                case "long" -> (Object) value.longValueExact();
                case "float" -> (Object) value.floatValue();
                default -> (Object) value.doubleValue();
            };
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(value + " is not a " + javaType, e);
        }
    }
}
