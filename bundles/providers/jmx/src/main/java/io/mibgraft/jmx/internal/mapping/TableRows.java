package io.mibgraft.jmx.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.common.index.IndexText;
import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The rows of a table: one for each MBean that matches, or for each element of an attribute of those. */
final class TableRows {
    /**
     * A row.
     *
     * @param number its place in an array or a collection, from 1; else 0
     */
    record TableRow(ValueSource source, List<String> index, int number) {}

    static final int MAX_KEY_BYTES = 100;

    /** The attributes that the columns read. */
    final Set<String> wanted = new HashSet<>();

    private final List<MBeanIndex> indexes = new ArrayList<>();
    private final MBeans mbeans;
    private final MappingEntry entry;
    private final int maxIndexArcs;
    private final FileLog log;
    private @Nullable ElementRows elements;

    TableRows(MBeans mbeans, MappingEntry entry, int maxIndexArcs, FileLog log) {
        this.mbeans = mbeans;
        this.entry = entry;
        this.maxIndexArcs = maxIndexArcs;
        this.log = log;
        indexes.add(MBeanIndex.of(entry, entry.has("mbeans") || !entry.has("mbean") ? "mbeans" : "mbean", "index"));
        if (entry.has("orMbeans")) {
            indexes.add(MBeanIndex.of(entry, "orMbeans", "orIndex"));
        }
        if (mbeanKeys() == 0 && (!entry.has("rows") || indexes.get(0).pattern().isPattern())) {
            throw indexFault();
        } else if (indexes.get(indexes.size() - 1).parts().size() != mbeanKeys()) {
            throw entry.fault("orIndex", "it needs as many keys as the index has");
        }
    }

    List<ObjectName> patterns() {
        return indexes.stream().map(MBeanIndex::pattern).toList();
    }

    void takeFrom(ElementRows inside) {
        elements = inside;
    }

    boolean hasElements() {
        return elements != null;
    }

    private int mbeanKeys() {
        return indexes.get(0).parts().size();
    }

    /** Returns what each text of the index is. */
    List<String> keyDescriptions() {
        return Stream.concat(
                        indexes.get(0).parts().stream()
                                .map(part -> "From the key " + part.key() + " of the MBean's name."),
                        Collections.nCopies(
                                elements == null ? 0 : elements.keyCount(), "The row's key in the attribute.")
                                .stream())
                .toList();
    }

    boolean isNumbered() {
        return elements != null && elements.keyCount() == 0;
    }

    /** Throws if MBeans match, but none of them has the keys. */
    void checkKeys() {
        Set<ObjectName> present = mbeans.names(indexes.get(0).pattern());
        if (!present.isEmpty()
                && present.stream()
                        .allMatch(mbean -> indexes.get(0).textsOf(mbean).isEmpty())) {
            throw indexFault();
        }
    }

    private IllegalArgumentException indexFault() {
        return entry.fault("index", "name the keys of the ObjectName that tell the rows apart");
    }

    Collection<TableRow> list() {
        Map<List<?>, TableRow> rows = new LinkedHashMap<>();
        try {
            for (MBeanIndex index : indexes) {
                Map<List<?>, TableRow> own = new LinkedHashMap<>();
                for (ObjectName mbean : mbeans.names(index.pattern())) {
                    Optional<List<String>> texts = index.textsOf(mbean);
                    if (texts.isEmpty() && indexes.size() == 1) {
                        index.keyMissingFrom(mbean)
                                .ifPresent(key -> log.doubt(
                                        entry.name() + ".index",
                                        mbean + " has no row, since its name lacks the key " + key
                                                + "; if that is meant, add " + key + "=* to the pattern"));
                    }
                    for (TableRow row : texts.isEmpty() ? List.<TableRow>of() : rowsOf(mbean, texts.get())) {
                        own.merge(keyOf(row), row, this::firstByName);
                    }
                }
                own.forEach((key, row) -> rows.merge(key, row, this::keepFirst));
            }
        } catch (JvmAway away) {
            rows.clear();
        }
        return rows.values();
    }

    private List<TableRow> rowsOf(ObjectName mbean, List<String> texts) {
        if (elements == null) {
            return List.of(new TableRow(sourceOf(mbean), fitted(texts), 0));
        }
        return elements.list(entry, mbean, log).stream()
                .map(element -> new TableRow(
                        ValueSource.ofElement(mbean, element.value()),
                        fitted(Stream.concat(texts.stream(), element.texts().stream())
                                .toList()),
                        isNumbered() ? element.number() : 0))
                .toList();
    }

    /** The row keeps its values for as long as the listing is in use, so a walk asks another JVM once for each MBean. */
    private ValueSource sourceOf(ObjectName mbean) {
        AtomicReference<MBeans.AttributeValues> values = new AtomicReference<>(mbeans.valuesOf(mbean, wanted));
        return new ValueSource(
                mbean,
                attribute -> requireNonNull(values.get()).get(attribute),
                () -> values.set(mbeans.valuesOf(mbean, wanted)));
    }

    private static List<?> keyOf(TableRow row) {
        return List.of(row.index(), row.number());
    }

    /** Whatever order the server lists them in, the same MBean keeps the row. */
    private TableRow firstByName(TableRow one, TableRow other) {
        return one.source().mbean().compareTo(other.source().mbean()) <= 0
                ? keepFirst(one, other)
                : keepFirst(other, one);
    }

    private TableRow keepFirst(TableRow earlier, TableRow row) {
        if (earlier.source().mbean().equals(row.source().mbean()) && elements != null) {
            log.noInstance(
                    entry.name() + ".rowIndex",
                    "the same index",
                    row.source().mbean(),
                    "two of its rows have the index " + row.index() + "; name items that tell them apart");
        } else {
            log.noInstance(
                    entry.name() + ".index",
                    "the same index",
                    row.source().mbean(),
                    earlier.source().mbean() + " has the same index; add a key that tells them apart, or narrow "
                            + entry.name() + ".mbeans");
        }
        return earlier;
    }

    /** The longest keys are shortened further if all together would not fit into an OID. */
    private List<String> fitted(List<String> texts) {
        // A character has at most three bytes, so short keys need no closer look.
        int most = isNumbered() ? 1 : 0;
        for (String text : texts) {
            most += 1 + 3 * text.length();
        }
        if (most <= Math.min(maxIndexArcs, MAX_KEY_BYTES)) {
            return texts;
        }
        for (int limit = MAX_KEY_BYTES; ; limit--) {
            int each = limit;
            int arcs = (isNumbered() ? 1 : 0)
                    + texts.stream()
                            .mapToInt(text -> 1 + Math.min(each, text.getBytes(UTF_8).length))
                            .sum();
            if (arcs <= maxIndexArcs || limit == IndexText.DIGEST_LENGTH) {
                return texts.stream().map(text -> IndexText.fit(text, each)).toList();
            }
        }
    }
}
