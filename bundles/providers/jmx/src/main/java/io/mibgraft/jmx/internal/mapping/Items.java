package io.mibgraft.jmx.internal.mapping;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularType;
import org.jspecify.annotations.Nullable;

/** Looks inside a value: CompositeData, TabularData, maps, arrays and collections. Dots separate the steps, but a name may have dots of its own. */
final class Items {
    private static final String SIZE = "size";

    /**
     * One of the values that another holds.
     *
     * @param keys what tells it from the others; none in an array or a collection
     */
    record Element(List<String> keys, @Nullable Object value) {}

    private Items() {}

    static boolean startsWithName(String path, String name) {
        return path.startsWith(name) && (path.length() == name.length() || path.charAt(name.length()) == '.');
    }

    static String after(String path, String name) {
        return path.substring(Math.min(path.length(), name.length() + 1));
    }

    /** Tells whether {@link #elementsOf} takes a value. It calls none of the value's methods, which may throw. */
    static boolean hasElements(Object value) {
        return value instanceof TabularData
                || value instanceof Map<?, ?>
                || value instanceof Collection<?>
                || value.getClass().isArray();
    }

    /** Returns the elements of TabularData, a map, an array or a collection, and nothing for any other value. */
    static Optional<List<Element>> elementsOf(Object value) {
        if (value instanceof TabularData table) {
            TabularType type = table.getTabularType();
            return Optional.of(table.values().stream()
                    .map(CompositeData.class::cast)
                    .map(row -> new Element(
                            type.getIndexNames().stream()
                                    .map(key -> String.valueOf(row.get(key)))
                                    .toList(),
                            isMap(type) ? row.get("value") : row))
                    .toList());
        } else if (value instanceof Map<?, ?> map) {
            return Optional.of(map.entrySet().stream()
                    .map(entry -> new Element(List.of(String.valueOf(entry.getKey())), entry.getValue()))
                    .toList());
        } else if (value instanceof Collection<?> items) {
            return Optional.of(
                    items.stream().map(item -> new Element(List.of(), item)).toList());
        }
        return value.getClass().isArray()
                ? Optional.of(IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> new Element(List.of(), Array.get(value, i)))
                        .toList())
                : Optional.empty();
    }

    /** An MXBean shows a map as such a table. */
    private static boolean isMap(TabularType type) {
        return type.getIndexNames().equals(List.of("key"))
                && type.getRowType().keySet().equals(Set.of("key", "value"));
    }

    /** Returns the item at a path. A key or a position that is not there now gives null. */
    static @Nullable Object at(@Nullable Object value, String path) throws UnfitValue {
        if (path.isEmpty() || value == null) {
            return value;
        } else if (value instanceof CompositeData data) {
            if (data.containsKey(path)) {
                return data.get(path);
            }
            for (String item : data.getCompositeType().keySet()) {
                if (startsWithName(path, item)) {
                    return at(data.get(item), after(path, item));
                }
            }
        }
        List<Element> elements = elementsOf(value)
                .orElseThrow(() ->
                        new UnfitValue("attribute", path, "is not an item of the attribute; letter case matters"));
        String longest = null;
        Object found = null;
        for (int i = 0; i < elements.size(); i++) {
            String key = elements.get(i).keys().isEmpty()
                    ? "" + i
                    : String.join(".", elements.get(i).keys());
            if (startsWithName(path, key) && (longest == null || key.length() > longest.length())) {
                longest = key;
                found = elements.get(i).value();
            }
        }
        if (longest != null) {
            return at(found, after(path, longest));
        }
        return path.equals(SIZE) && !(value instanceof Map<?, ?> || value instanceof TabularData)
                ? (Object) elements.size()
                : null;
    }

    /** Returns the declared type of the item at a path, or null if there can be none. */
    static @Nullable OpenType<?> typeAt(OpenType<?> type, String path) {
        if (path.isEmpty()) {
            return type;
        } else if (type instanceof CompositeType composite) {
            return composite.keySet().stream()
                    .filter(item -> startsWithName(path, item))
                    .map(item -> typeAt(composite.getType(item), after(path, item)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        } else if (type instanceof ArrayType<?> array) {
            String position = path.replaceFirst("\\..*", "");
            return path.equals(SIZE)
                    ? SimpleType.INTEGER
                    : position.matches("[0-9]+") && array.getDimension() == 1
                            ? typeAt(array.getElementOpenType(), after(path, position))
                            : null;
        } else if (type instanceof TabularType table) {
            OpenType<?> row = isMap(table) ? table.getRowType().getType("value") : table.getRowType();
            return IntStream.range(0, path.length())
                    .filter(at -> path.charAt(at) == '.')
                    .mapToObj(at -> typeAt(row, path.substring(at + 1)))
                    .filter(Objects::nonNull)
                    .<OpenType<?>>map(found -> found)
                    .findFirst()
                    .orElse(row);
        }
        return null;
    }
}
