package io.mibgraft.jmx.internal.presets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.smi.Oid;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The presets, which are ordinary mapping files. */
public final class PresetFiles {
    /** This one reads only the platform's MXBeans. */
    public static final String JVM = "jvm";

    public static final List<String> NAMES =
            List.of(JVM, "tomcat", "activemq", "artemis", "kafka", "hikari", "camel", "metrics");

    private PresetFiles() {}

    /** Returns a preset's text, or without a name the list of names. */
    public static String print(Optional<String> name) {
        return name.map(one -> new String(bytesOf(known(one)), UTF_8)).orElse(String.join("\n", NAMES) + "\n");
    }

    /** Reads {@code all}, {@code none}, or names with commas between. */
    public static List<String> choose(String list) {
        if (list.matches("(?i)all|none|")) {
            return list.equalsIgnoreCase("all") ? NAMES : List.of();
        }
        return Arrays.stream(list.split("[,\\s]+", -1))
                .filter(name -> !name.isEmpty())
                .map(PresetFiles::known)
                .distinct()
                .toList();
    }

    private static String known(String name) {
        return NAMES.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no preset \"" + name + "\"; the presets are " + String.join(", ", NAMES)));
    }

    /** Returns a preset's keys, with its arc under this root. */
    public static Map<String, String> keysOf(String name, Oid root) {
        Properties file = new Properties();
        try {
            file.load(new ByteArrayInputStream(bytesOf(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, String> keys = new HashMap<>();
        file.stringPropertyNames().forEach(key -> keys.put(key, file.getProperty(key)));
        keys.put("root", root + file.getProperty("root").substring(PresetSettings.DEFAULT_ROOT.length()));
        return keys;
    }

    private static byte[] bytesOf(String name) {
        try (InputStream file =
                requireNonNull(PresetFiles.class.getResourceAsStream("io.mibgraft.jmx-" + name + ".cfg"))) {
            return file.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
