package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.ValueType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit of a value, once it has been multiplied by the scale. The name may be empty. */
public record Unit(String name, BigDecimal scale) {
    private static final List<String> FRACTIONS = List.of("ten", "hundred", "thousand", "", "", "million");
    private static final Pattern IN_WORDS =
            Pattern.compile("(?i)(ten|hundred|thousand|million)ths?(?: of (?:an? )?(.+))?");
    private static final Pattern IN_DIGITS = Pattern.compile("(0?\\.0{0,8}1) ?(\\p{Alpha}.*|%)");
    private static final Pattern HINT = Pattern.compile("d-(\\d{1,2})");

    /** Takes the scale from TimeTicks, from a DISPLAY-HINT such as d-2, or from UNITS such as "hundredths of a second" or "0.1 dBm". */
    static Unit of(Type type, String units) {
        Matcher hint = HINT.matcher(type.syntax().displayHint());
        Unit named = named(units);
        if (type.syntax().type() == ValueType.TIME_TICKS
                || type.is("TimeInterval")
                || units.matches("(?i)centi-?seconds?")) {
            return new Unit("seconds", fraction(2));
        }
        // A module that has both says the same twice.
        return hint.matches() ? new Unit(named.name, fraction(Integer.parseInt(hint.group(1)))) : named;
    }

    private static Unit named(String units) {
        Matcher words = IN_WORDS.matcher(units);
        Matcher digits = IN_DIGITS.matcher(units);
        if (words.matches()) {
            return new Unit(
                    Objects.toString(words.group(2), ""),
                    fraction(1 + FRACTIONS.indexOf(words.group(1).toLowerCase(Locale.ROOT))));
        }
        return digits.matches()
                ? new Unit(digits.group(2), new BigDecimal(digits.group(1)))
                : new Unit(units, BigDecimal.ONE);
    }

    private static BigDecimal fraction(int decimals) {
        return BigDecimal.ONE.movePointLeft(decimals);
    }

    public boolean isScaled() {
        return scale.compareTo(BigDecimal.ONE) != 0;
    }
}
