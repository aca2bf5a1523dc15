package io.mibgraft.jmx.internal.mapping;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.settings.SettingsFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/** The keys of one mapped object, {@code NAME.KEY = VALUE}. Every fault is an {@link IllegalArgumentException} that names its key. */
record MappingEntry(String name, Map<String, String> values) {
    private static final Pattern KEY = Pattern.compile("[a-z][A-Za-z0-9]{0,63}\\.[A-Za-z]+");
    private static final Pattern ARC = Pattern.compile("[1-9]\\d{0,8}");

    static List<MappingEntry> allOf(SortedMap<String, String> keys) {
        Map<String, MappingEntry> entries = new LinkedHashMap<>();
        keys.forEach((key, value) -> {
            if (!KEY.matcher(key).matches()) {
                throw new IllegalArgumentException(
                        key + ": expected NAME.KEY, where the name has letters and digits and starts in lower case");
            }
            String[] nameAndKey = key.split("\\.", 2);
            entries.computeIfAbsent(
                            nameAndKey[0], name -> new MappingEntry(name, new TreeMap<>(String.CASE_INSENSITIVE_ORDER)))
                    .values()
                    .put(nameAndKey[1], value);
        });
        return List.copyOf(entries.values());
    }

    boolean has(String key) {
        return !values.getOrDefault(key, "").isEmpty();
    }

    String get(String key) {
        if (!has(key)) {
            throw fault(key, "it is missing");
        }
        return requireNonNull(values.get(key));
    }

    /** Returns a key's value, or an empty text. */
    String optional(String key) {
        return values.getOrDefault(key, "");
    }

    void allowOnly(List<String> usual, String... more) {
        List<String> keys = Stream.concat(usual.stream(), Stream.of(more)).toList();
        values.keySet().stream()
                .filter(key -> keys.stream().noneMatch(key::equalsIgnoreCase))
                .findFirst()
                .ifPresent(key -> {
                    throw fault(key, "this kind of object has the keys " + keys);
                });
    }

    long arc() {
        if (!ARC.matcher(get("arc")).matches()) {
            throw fault("arc", "expected a number from 1 up, found " + get("arc"));
        }
        return Long.parseLong(get("arc"));
    }

    boolean flag(String key) {
        try {
            return has(key) && SettingsFile.booleanOf(get(key));
        } catch (IllegalArgumentException e) {
            throw fault(key, String.valueOf(e.getMessage()));
        }
    }

    ObjectName objectName(String key) {
        try {
            return new ObjectName(get(key));
        } catch (MalformedObjectNameException e) {
            throw fault(key, "not an ObjectName: " + e.getMessage());
        }
    }

    /** Runs a declaration, and blames this object's arc if the module refuses it. */
    void declare(Runnable declaration) {
        try {
            declaration.run();
        } catch (IllegalArgumentException e) {
            throw String.valueOf(e.getMessage()).matches("\\w+\\.\\w+: .*")
                    ? e
                    : fault("arc", String.valueOf(e.getMessage()));
        }
    }

    IllegalArgumentException fault(String key, String cause) {
        return new IllegalArgumentException(name + "." + key + ": " + cause);
    }
}
