package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.smi.Syntax;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The key {@code values}: the texts that an attribute may hold, each with a number and a label. */
final class ValueLabels {
    private static final Pattern ITEM =
            Pattern.compile("([^()]*?[A-Za-z0-9][^()]*?)\\s*(?:\\(\\s*(-?\\d{1,9})\\s*\\))?");
    private static final int MAX_VALUES = 256;

    private final Map<Integer, String> texts = new TreeMap<>();
    private final Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Integer, String> labels = new TreeMap<>();

    /** Reads {@code STARTED, STOPPED(5), FAILED}. A text without a number follows the one before it, and the first is 1. */
    ValueLabels(MappingEntry entry) {
        int number = 0;
        for (String item : entry.get("values").split(",", -1)) {
            Matcher parts = ITEM.matcher(item.strip());
            if (item.length() > 100 || !parts.matches() || texts.size() == MAX_VALUES) {
                throw entry.fault(
                        "values", "expected up to " + MAX_VALUES + " short texts such as STARTED, STOPPED(5)");
            }
            number = parts.group(2) == null ? number + 1 : Integer.parseInt(parts.group(2));
            String text = parts.group(1);
            if (texts.put(number, text) != null
                    || numbers.put(text, number) != null
                    || labels.containsValue(labelOf(text))) {
                throw entry.fault("values", text + " repeats the number or the name of another value");
            }
            labels.put(number, labelOf(text));
        }
    }

    /** Turns {@code STARTING_PREP} and {@code StartingPrep} into {@code startingPrep}. */
    private static String labelOf(String text) {
        String words = text.equals(text.toUpperCase(Locale.ROOT)) ? text.toLowerCase(Locale.ROOT) : text;
        String joined = Pattern.compile("[^A-Za-z0-9]+([A-Za-z0-9]?)")
                .matcher(words)
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        String label = Character.isDigit(joined.charAt(0))
                ? "n" + joined
                : Character.toLowerCase(joined.charAt(0)) + joined.substring(1);
        return label.substring(0, Math.min(64, label.length()));
    }

    Syntax<Object> syntax() {
        return Syntax.INTEGER32.withLabels(labels).map(Integer.class::cast, same -> same);
    }

    /** A whole number that is not among the texts stands for itself. */
    Integer numberOf(Object value) throws UnfitValue {
        String text = value.toString().strip();
        Integer number = numbers.get(text);
        if (number == null
                && value instanceof Number
                && text.matches("-?\\d{1,9}")
                && texts.containsKey(Integer.valueOf(text))) {
            number = Integer.valueOf(text);
        }
        if (number == null) {
            throw new UnfitValue("values", value, "is not among the values; add it");
        }
        return number;
    }

    String textOf(Object number) {
        return Optional.ofNullable(texts.get(number))
                .orElseThrow(() -> new IllegalArgumentException("expected one of " + labels));
    }
}
