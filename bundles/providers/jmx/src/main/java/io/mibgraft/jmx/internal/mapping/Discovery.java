package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.management.ObjectName;

/** Looks up the types of a file's objects in the MBeans. It remembers what it has found, so that an object never changes its type. */
final class Discovery {
    final MBeans mbeans;
    final MappingText text;

    /** Of the last scan: the patterns whose MBeans would give types to the objects that were left out. */
    final Set<ObjectName> awaited = new HashSet<>();

    /** Of the last scan: the faults of the objects whose keys do not suit the MBeans. */
    final Set<String> misfits = new LinkedHashSet<>();

    /** Of the last scan: what it waits for, in words. */
    final Set<String> reasons = new LinkedHashSet<>();

    /** Whether the last scan left out an object that could be served later with no new MBean, such as a gauge that is still null. */
    boolean needsAnotherScan;

    private final Map<String, MappedAttribute> attributes = new HashMap<>();
    private final Map<String, ElementRows> elements = new HashMap<>();
    private final Map<ObjectName, Set<ObjectName>> listed = new HashMap<>();

    Discovery(MBeans mbeans, MappingText text) {
        this.mbeans = mbeans;
        this.text = text;
    }

    void beginScan() {
        awaited.clear();
        misfits.clear();
        reasons.clear();
        listed.clear();
        needsAnotherScan = false;
    }

    Optional<MappedAttribute> attribute(MappingEntry entry, List<ObjectName> patterns) {
        return find(
                attributes,
                entry,
                "attribute",
                patterns,
                present -> MappedAttribute.find(mbeans, entry, patterns.get(0), present, text.log()));
    }

    /** The same for a column of rows that are inside an attribute. */
    Optional<MappedAttribute> item(MappingEntry entry, TableRows rows) {
        return find(
                attributes,
                entry,
                "attribute",
                rows.patterns(),
                present -> rows.hasElements()
                        ? MappedAttribute.sampled(
                                entry,
                                AttributePath.inElement(mbeans, entry.get("attribute")),
                                "a row",
                                rows.list().stream()
                                        .map(TableRows.TableRow::source)
                                        .toList(),
                                text.log())
                        : Optional.empty());
    }

    Optional<ElementRows> elements(MappingEntry entry, List<ObjectName> patterns) {
        return find(
                elements,
                entry,
                "rows",
                patterns,
                present -> ElementRows.find(
                        entry,
                        MappedAttribute.pathIn(mbeans, entry, "rows", patterns.get(0), present),
                        present,
                        text.log()));
    }

    void checkKeys(TableRows rows) {
        attempt(rows.patterns(), () -> {
            rows.checkKeys();
            return Optional.empty();
        });
    }

    private <T> Optional<T> find(
            Map<String, T> known,
            MappingEntry entry,
            String key,
            List<ObjectName> patterns,
            Function<SortedSet<ObjectName>, Optional<T>> finder) {
        String attribute = entry.get(key);
        if (known.containsKey(entry.name())) {
            return Optional.of(known.get(entry.name()));
        }
        Optional<T> found = attempt(patterns, () -> {
            SortedSet<ObjectName> present = new TreeSet<>();
            patterns.forEach(pattern -> present.addAll(listed.computeIfAbsent(pattern, mbeans::names)));
            if (present.isEmpty()) {
                awaited.addAll(patterns);
                reasons.add("it waits for the MBeans " + patterns.get(0));
                return Optional.empty();
            }
            Optional<T> typed = finder.apply(present);
            if (typed.isEmpty()) {
                needsAnotherScan = true;
                reasons.add(entry.name() + " is served once " + attribute + " has a value to tell its type by"
                        + (key.equals("rows")
                                ? ""
                                : "; or set " + entry.name() + ".type and " + entry.name() + ".scale"));
            }
            return typed;
        });
        found.ifPresent(typed -> known.put(entry.name(), typed));
        return found;
    }

    private <T> Optional<T> attempt(List<ObjectName> patterns, Supplier<Optional<T>> lookUp) {
        try {
            return lookUp.get();
        } catch (IllegalArgumentException misfit) {
            misfits.add(String.valueOf(misfit.getMessage()));
            needsAnotherScan = true;
        } catch (JvmAway away) {
            reasons.add("it waits for the JVM");
        }
        awaited.addAll(patterns);
        return Optional.empty();
    }
}
