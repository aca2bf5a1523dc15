package io.mibgraft.jmx.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.index.IndexText;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** The rows of a table: one for each MBean that matches a pattern, under the text of its keys. */
final class MBeanRows {
    record MBeanRow(ObjectName mbean, List<String> index) {}

    static final int MAX_KEY_BYTES = 100;

    final ObjectName pattern;
    final List<String> keys;

    private final MBeanServer server;
    private final MappingEntry entry;
    private final int maxIndexArcs;
    private final FileLog log;

    MBeanRows(MBeanServer server, MappingEntry entry, int maxIndexArcs, FileLog log) {
        this.server = server;
        this.entry = entry;
        this.maxIndexArcs = maxIndexArcs;
        this.log = log;
        pattern = entry.objectName("mbeans");
        keys = entry.has("index")
                ? List.of(entry.get("index").split("\\s*,\\s*", -1))
                : pattern.getKeyPropertyList().keySet().stream()
                        .filter(pattern::isPropertyValuePattern)
                        .sorted()
                        .toList();
        if (keys.isEmpty()) {
            throw indexFault();
        }
    }

    /** Throws if MBeans match, but none of them has the keys. */
    void checkKeys() {
        Set<ObjectName> present = server.queryNames(pattern, null);
        if (!present.isEmpty() && present.stream().noneMatch(this::hasKeys)) {
            throw indexFault();
        }
    }

    private IllegalArgumentException indexFault() {
        return entry.fault("index", "name the keys of the ObjectName that tell the rows apart");
    }

    private boolean hasKeys(ObjectName mbean) {
        return keys.stream().allMatch(key -> mbean.getKeyProperty(key) != null);
    }

    Collection<MBeanRow> list() {
        Map<List<String>, MBeanRow> rows = new HashMap<>();
        server.queryNames(pattern, null).stream().filter(this::hasKeys).sorted().forEach(mbean -> {
            MBeanRow row = new MBeanRow(mbean, indexOf(mbean));
            MBeanRow earlier = rows.putIfAbsent(row.index(), row);
            if (earlier != null) {
                log.noInstance(
                        entry.name() + ".index",
                        "the same index",
                        mbean,
                        earlier.mbean() + " has the same index; add a key that tells them apart, or narrow "
                                + entry.name() + ".mbeans");
            }
        });
        return rows.values();
    }

    /** The longest keys are shortened further if all together would not fit into an OID. */
    private List<String> indexOf(ObjectName mbean) {
        List<String> texts = keys.stream()
                .map(mbean::getKeyProperty)
                .map(value -> value.startsWith("\"") ? ObjectName.unquote(value) : value)
                .toList();
        for (int limit = MAX_KEY_BYTES; ; limit--) {
            int each = limit;
            int arcs = texts.stream()
                    .mapToInt(text -> 1 + Math.min(each, text.getBytes(UTF_8).length))
                    .sum();
            if (arcs <= maxIndexArcs || limit == IndexText.DIGEST_LENGTH) {
                return texts.stream().map(text -> IndexText.fit(text, each)).toList();
            }
        }
    }
}
