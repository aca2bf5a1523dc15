package io.mibgraft.smi;

import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.bits.Bits;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** The syntaxes with labels: enumerations and BITS. */
final class Enumerations {
    private Enumerations() {}

    static Syntax<Boolean> truthValue() {
        return labelled("TruthValue", Map.of(1, true, 2, false), truth -> truth ? 1 : 2, String::valueOf);
    }

    static <E extends Enum<E>> Syntax<E> enumeration(Class<E> type, ToIntFunction<? super E> number) {
        return labelled("INTEGER", numbered(type, number), number, Enumerations::label);
    }

    private static <T> Syntax<T> labelled(
            String name, Map<Integer, T> constants, ToIntFunction<? super T> number, Function<T, String> label) {
        return new Syntax<T>(
                        name,
                        ValueType.INTEGER,
                        List.of(),
                        constant -> new Value.Integer32(number.applyAsInt(constant)),
                        value -> constant(constants, (int) Numbers.of(value)))
                .withLabels(labels(constants, label));
    }

    static <E extends Enum<E>> Syntax<Set<E>> bits(Class<E> type, ToIntFunction<? super E> position) {
        NavigableMap<Integer, E> constants = numbered(type, position);
        if (constants.firstKey() < 0) {
            throw new IllegalArgumentException(
                    "bits are numbered from 0, but " + type.getName() + " has " + constants.firstKey());
        }
        int length = constants.lastKey() / 8 + 1;
        return new Syntax<Set<E>>(
                        "BITS",
                        ValueType.OCTET_STRING,
                        List.of(new Range(0, length)),
                        set -> OctetString.of(Bits.of(set.stream().mapToInt(position), constants)),
                        value -> {
                            Set<E> set = EnumSet.noneOf(type);
                            // RFC 3417 §8: the bits that pad the last byte are ignored on receipt.
                            Bits.in(((OctetString) value).bytes())
                                    .filter(bit -> bit <= constants.lastKey())
                                    .forEach(bit -> set.add(constant(constants, bit)));
                            return set;
                        })
                .withLabels(labels(constants, Enumerations::label));
    }

    private static <E extends Enum<E>> NavigableMap<Integer, E> numbered(
            Class<E> type, ToIntFunction<? super E> number) {
        NavigableMap<Integer, E> constants = new TreeMap<>();
        for (E constant : EnumSet.allOf(type)) {
            E other = constants.put(number.applyAsInt(constant), constant);
            if (other != null) {
                throw new IllegalArgumentException(
                        other + " and " + constant + " of " + type.getName() + " have the same number");
            }
        }
        if (constants.isEmpty()) {
            throw new IllegalArgumentException(type.getName() + " has no constants");
        }
        return constants;
    }

    private static <T> T constant(Map<Integer, T> constants, int number) {
        T constant = constants.get(number);
        if (constant == null) {
            throw new IllegalArgumentException(
                    "expected one of " + new TreeSet<>(constants.keySet()) + ", found " + number);
        }
        return constant;
    }

    private static <T> SortedMap<Integer, String> labels(Map<Integer, T> constants, Function<T, String> label) {
        SortedMap<Integer, String> labels = new TreeMap<>();
        constants.forEach((number, constant) -> labels.put(number, label.apply(constant)));
        return labels;
    }

    @SuppressWarnings("EnumOrdinal") // Numbering by order of declaration is what the caller asked for.
    static int position(Enum<?> constant) {
        return constant.ordinal();
    }

    /** Turns {@code IN_USE} into {@code inUse}. A name that starts in lower case is a label already. */
    static String label(Enum<?> constant) {
        String name = constant.name();
        if (Character.isLowerCase(name.charAt(0))) {
            return name;
        }
        String[] words = name.toLowerCase(Locale.ROOT).split("_", -1);
        StringBuilder label = new StringBuilder(words[0]);
        for (int i = 1; i < words.length; i++) {
            if (!words[i].isEmpty()) {
                label.append(Character.toUpperCase(words[i].charAt(0))).append(words[i], 1, words[i].length());
            }
        }
        return label.toString();
    }
}
