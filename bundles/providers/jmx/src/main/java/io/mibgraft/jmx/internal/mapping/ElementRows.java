package io.mibgraft.jmx.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/**
 * The rows inside one attribute.
 *
 * @param keyItems the items of an element that tell it from the others, if the file names them
 * @param keyCount how many texts do that; 0 if the rows are numbered
 */
record ElementRows(AttributePath path, List<String> keyItems, int keyCount) {
    /** One element, under its texts or its number. */
    record ElementRow(
            List<String> texts, int number, @Nullable Object value) {}

    static List<String> keyItemsOf(MappingEntry entry) {
        return entry.has("rowIndex") ? List.of(entry.get("rowIndex").split("\\s*,\\s*", -1)) : List.of();
    }

    /** The result is empty while the attribute has no value to tell its kind by. */
    static Optional<ElementRows> find(
            MappingEntry entry, AttributePath path, SortedSet<ObjectName> present, FileLog log) {
        List<String> items = keyItemsOf(entry);
        return present.stream()
                .flatMap(mbean -> Stream.ofNullable(MappedAttribute.readSafely(entry, path, path.sourceAt(mbean), log)))
                .findFirst()
                .map(value -> {
                    if (!Items.hasElements(value)) {
                        throw entry.fault(
                                "rows",
                                "expected TabularData, a map, an array or a collection, found a "
                                        + value.getClass().getName());
                    }
                    int own = value instanceof TabularData table
                            ? table.getTabularType().getIndexNames().size()
                            : value instanceof Map<?, ?> ? 1 : 0;
                    return new ElementRows(path, items, items.isEmpty() ? own : items.size());
                });
    }

    List<ElementRow> list(MappingEntry entry, ObjectName mbean, FileLog log) {
        Object value = MappedAttribute.readSafely(entry, path, path.sourceAt(mbean), log);
        List<ElementRow> rows = new ArrayList<>();
        try {
            int number = 0;
            for (Items.Element element :
                    Optional.ofNullable(value).flatMap(Items::elementsOf).orElse(List.of())) {
                number++;
                List<String> texts =
                        keyItems.isEmpty() ? element.keys() : textsOf(ValueSource.ofElement(mbean, element.value()));
                if (texts.size() == keyCount) {
                    rows.add(new ElementRow(texts, number, element.value()));
                }
            }
        } catch (Throwable e) {
            log.noInstance(entry.name() + ".rows", "it throws", mbean, "listing its rows failed with " + e);
        }
        return rows;
    }

    private List<String> textsOf(ValueSource element) throws JMException, UnfitValue {
        List<String> texts = new ArrayList<>();
        for (String item : keyItems) {
            Optional.ofNullable(AttributePath.inElement(path.mbeans(), item).read(element))
                    .ifPresent(found -> texts.add(found.toString()));
        }
        return texts;
    }
}
