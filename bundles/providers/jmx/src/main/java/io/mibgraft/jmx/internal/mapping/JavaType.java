package io.mibgraft.jmx.internal.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * What is known of an attribute's class.
 *
 * @param declared whether the MBean declares it; if not, it is the class of a value that was seen
 * @param mixed whether a whole number was among the values. Zero does not count, since it is the same at any scale
 */
record JavaType(String className, boolean declared, boolean mixed) {
    /** For an attribute that is declared as Object, and has no value yet. */
    static final JavaType UNKNOWN = new JavaType(Object.class.getName(), false, false);

    static JavaType declaredAs(String className) {
        return new JavaType(className, true, false);
    }

    /** Returns the type of the first value that could be served, or else of the first. */
    static JavaType seenIn(List<Object> values) {
        List<JavaType> types = values.stream()
                .map(value -> new JavaType(value.getClass().getName(), false, false))
                .sorted(Comparator.comparing(JavaType::isStructured))
                .toList();
        return types.isEmpty()
                ? UNKNOWN
                : new JavaType(types.get(0).className, false, values.stream().anyMatch(JavaType::isWholeAndNotZero));
    }

    private static boolean isWholeAndNotZero(Object value) {
        return value instanceof Number number
                && !(value instanceof Double || value instanceof Float)
                && number.doubleValue() != 0;
    }

    /** Returns the simple name in lower case, as for a primitive. */
    String simpleName() {
        String name =
                className.replace("java.lang.", "").replace("java.math.", "").toLowerCase(Locale.ROOT);
        return name.equals("integer") ? "int" : name;
    }

    boolean is(String... simpleNames) {
        return List.of(simpleNames).contains(simpleName());
    }

    boolean isFraction() {
        return is("float", "double");
    }

    boolean isStructured() {
        return className.startsWith("[") || className.contains("openmbean");
    }

    MappedType inferred() {
        if (is("long")) {
            return MappedType.COUNTER64;
        } else if (is("byte", "short", "int", "float", "double")) {
            return MappedType.INTEGER32;
        }
        return is("boolean") ? MappedType.TRUTH_VALUE : MappedType.STRING;
    }
}
