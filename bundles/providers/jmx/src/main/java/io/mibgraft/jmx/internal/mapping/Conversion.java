package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.smi.Syntax;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/** Between an attribute's values and an SMI type. A value comes out right, or not at all. */
final class Conversion {
    private static final BigDecimal FRACTION_SCALE = BigDecimal.valueOf(1000);

    private static final Map<String, String> FRACTIONS =
            Map.of("10", "tenths", "100", "hundredths", "1000", "thousandths", "1000000", "millionths");

    final MappedType type;

    private final MappingEntry entry;

    private final JavaType java;
    private final @Nullable ValueLabels labels;
    private final BigDecimal scale;

    /** Whether the scale is the default for fractions. */
    private final boolean scaledByDefault;

    /** Whether the user expects rounding. Otherwise 0.75 must not be served as 1. */
    private final boolean rounds;

    /** Throws with the key and the cause if the keys do not suit the attribute. */
    Conversion(MappingEntry entry, JavaType java) {
        this.entry = entry;
        this.java = java;
        labels = entry.has("values") ? new ValueLabels(entry) : null;
        type = labels != null ? MappedType.STRING : statedType(entry).orElse(java.inferred());
        scaledByDefault = !entry.has("scale") && java.isFraction() && !java.mixed() && type.scalesFractions();
        scale = entry.has("scale")
                ? new BigDecimal(entry.get("scale"))
                : scaledByDefault ? FRACTION_SCALE : BigDecimal.ONE;
        rounds = entry.has("scale") || scaledByDefault || type == MappedType.TIME_TICKS;

        if (java.isStructured()) {
            throw entry.fault(
                    "attribute", "it is a " + java.className() + "; name an item inside it, as in Usage.used");
        }
        if (java.declared() && type != MappedType.STRING && java.is("boolean") != (type == MappedType.TRUTH_VALUE)) {
            throw entry.fault("type", "a " + java.className() + " cannot be a " + type);
        }
        boolean writable = type.isNumber()
                ? java.is("byte", "short", "int", "long", "float", "double", "bigdecimal", "biginteger")
                : java.is(type == MappedType.STRING ? "string" : "boolean");
        if (entry.flag("writable") && !writable) {
            throw entry.fault("writable", "a " + java.className() + " cannot be written as a " + type);
        }
    }

    /** Checks what can be checked before the attribute's type is known. */
    static void checkKeys(MappingEntry entry) {
        entry.flag("writable");
        statedType(entry);
        if (entry.has("values")) {
            var unused = new ValueLabels(entry);
            if (entry.has("type") || entry.has("scale")) {
                throw entry.fault("values", "an enumeration has no type and no scale");
            }
        }
        String scale = entry.optional("scale");
        if (!scale.isEmpty() && (!scale.matches("\\d{1,12}(\\.\\d{1,12})?") || new BigDecimal(scale).signum() == 0)) {
            throw entry.fault("scale", "expected a positive number such as 1000 or 0.001, found " + scale);
        }
    }

    /** Tells whether the keys leave the type or the scale to the class of the attribute's values. */
    static boolean dependsOnClass(MappingEntry entry) {
        return entry.flag("writable")
                || (!entry.has("values")
                        && statedType(entry)
                                .map(type -> type.scalesFractions() && !entry.has("scale"))
                                .orElse(true));
    }

    private static Optional<MappedType> statedType(MappingEntry entry) {
        return entry.has("type")
                ? Optional.of(MappedType.named(entry.get("type"))
                        .orElseThrow(() -> entry.fault("type", "expected one of " + List.of(MappedType.values()))))
                : Optional.empty();
    }

    /** Returns the syntax that the keys state, whatever the attribute's class is. */
    static Optional<Syntax<Object>> statedSyntax(MappingEntry entry) {
        return entry.has("values")
                ? Optional.of(new ValueLabels(entry).syntax())
                : statedType(entry).map(stated -> stated.syntax);
    }

    /** Returns the UNITS that the keys state, whatever the attribute's class is. */
    static String statedUnits(MappingEntry entry) {
        return unitsOf(entry, entry.has("scale") ? new BigDecimal(entry.get("scale")) : BigDecimal.ONE);
    }

    boolean ignoresScale() {
        return entry.has("scale") && (type == MappedType.STRING || type == MappedType.TRUTH_VALUE);
    }

    String units() {
        return unitsOf(entry, ignoresScale() ? BigDecimal.ONE : scale);
    }

    /** Without a unit of the user's, a scale is the unit, so that a template can undo it. */
    private static String unitsOf(MappingEntry entry, BigDecimal scale) {
        boolean timeTicks =
                statedType(entry).filter(MappedType.TIME_TICKS::equals).isPresent();
        return entry.has("units") || timeTicks
                ? entry.optional("units")
                : FRACTIONS.getOrDefault(scale.stripTrailingZeros().toPlainString(), "");
    }

    Syntax<Object> syntax() {
        return labels == null ? type.syntax : labels.syntax();
    }

    /** Returns what the type's syntax takes for an attribute's value. */
    Object toSmi(Object value) throws UnfitValue {
        if (fitsAsItIs(value)) {
            return value;
        }
        if (value.getClass().isArray() || value instanceof CompositeData || value instanceof TabularData) {
            throw new UnfitValue(
                    "attribute", value.getClass().getSimpleName(), "is not a single value; name an item inside it");
        }
        return switch (type) {
            case STRING -> labels == null ? String.valueOf(value.toString()) : labels.numberOf(value);
            case TRUTH_VALUE -> {
                if (value instanceof Boolean) {
                    yield value;
                }
                throw new UnfitValue("type", value, "is not a boolean; set type = String");
            }
            case DATE_AND_TIME -> dateOf(value);
            case FLOAT -> finite(value, scaled(value).floatValue());
            case DOUBLE -> finite(value, scaled(value).doubleValue());
            default -> inRange(value, whole(value));
        };
    }

    /** Most attributes are plain counts, which need no decimal arithmetic. */
    private boolean fitsAsItIs(Object value) {
        if (!(value instanceof Long || value instanceof Integer) || scale.compareTo(BigDecimal.ONE) != 0) {
            return false;
        }
        long number = ((Number) value).longValue();
        return switch (type) {
            case INTEGER32 -> value instanceof Integer;
            case GAUGE32 -> number >>> 32 == 0;
            case COUNTER32, COUNTER64, GAUGE64 -> number >= 0;
            default -> false;
        };
    }

    private OffsetDateTime dateOf(Object value) throws UnfitValue {
        BigDecimal millis = scaled(value);
        if (millis.signum() < 0 || millis.doubleValue() > 2e14) {
            throw new UnfitValue(
                    "type", value, "is not a time in milliseconds since 1970; set scale, or type = String");
        }
        return Instant.ofEpochMilli(millis.longValue())
                .atZone(ZoneId.systemDefault())
                .toOffsetDateTime();
    }

    private Number finite(Object value, Number nearest) throws UnfitValue {
        if (Double.isInfinite(nearest.doubleValue())) {
            throw new UnfitValue(
                    "type", value, "is too large for a " + type + "; set a smaller scale, or type = String");
        }
        return nearest;
    }

    private BigDecimal scaled(Object value) throws UnfitValue {
        BigDecimal number = Quantities.numberIn(value);
        if (type == MappedType.COUNTER32 && (value instanceof Integer || value instanceof AtomicInteger)) {
            number = BigDecimal.valueOf(Integer.toUnsignedLong(number.intValue()));
        }
        if (scaledByDefault
                && !java.declared()
                && number.signum() != 0
                && !(value instanceof Double || value instanceof Float)) {
            throw new UnfitValue(
                    "type",
                    value,
                    "is not a float or a double, as earlier values were, which are multiplied by 1000; set type = Double, or a scale");
        }
        return number.multiply(scale);
    }

    private BigInteger whole(Object value) throws UnfitValue {
        BigDecimal number = scaled(value);
        BigDecimal rounded = number.setScale(0, RoundingMode.HALF_UP);
        if (number.signum() < 0 && type != MappedType.INTEGER32) {
            throw new UnfitValue(
                    "type",
                    value,
                    "is negative, which a " + type
                            + " cannot be; unless it means \"not known\", set type = Integer32 or Double, or Counter32 for an int that wraps");
        } else if (!rounds && rounded.compareTo(number) != 0) {
            throw new UnfitValue(
                    "type", value, "is not a whole number; set type = Double, or a scale (scale = 1 rounds)");
        }
        return rounded.toBigInteger();
    }

    /** Counter32 and TimeTicks wrap, as the SMI defines them. A date that has wrapped would mean nothing. */
    private Number inRange(Object value, BigInteger whole) throws UnfitValue {
        boolean wraps = Quantities.timeIn(value).isEmpty();
        int bits = switch (type) {
            case INTEGER32 -> 31;
            case GAUGE32 -> 32;
            case COUNTER32, TIME_TICKS -> wraps ? 63 : 32;
            default -> 64;
        };
        if (whole.bitLength() > bits) {
            throw new UnfitValue(
                    "type",
                    value,
                    (scale.compareTo(BigDecimal.ONE) == 0 ? "" : "times the scale " + scale + " ")
                            + "is outside the range of " + type + "; set type = " + (bits < 64 ? "Gauge64 or " : "")
                            + "Double, or a smaller scale");
        }
        return type == MappedType.INTEGER32 ? (Number) whole.intValue() : whole;
    }

    /** Returns the attribute's value for what a manager has written, or throws {@link IllegalArgumentException}. */
    Object fromSmi(Object written) {
        if (!type.isNumber()) {
            return labels == null ? written : labels.textOf(written);
        }
        BigDecimal value = new BigDecimal(written.toString()).divide(scale, MathContext.DECIMAL128);
        try {
            return switch (java.simpleName()) {
                case "byte" -> (Object) value.byteValueExact();
                case "short" -> (Object) value.shortValueExact();
                case "int" -> (Object) value.intValueExact();
                case "long" -> (Object) value.longValueExact();
                case "biginteger" -> value.toBigIntegerExact();
                case "bigdecimal" -> value;
                case "float" -> finite(value, value.floatValue());
                default -> finite(value, value.doubleValue());
            };
        } catch (ArithmeticException | UnfitValue e) {
            throw new IllegalArgumentException(value + " is not a " + java.simpleName(), e);
        }
    }
}
