package io.mibgraft.common.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.Encodings;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.util.converter.ConversionException;
import org.osgi.util.converter.Converters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A configuration, whatever letter case, padding, quotes and encoding it was saved with. An empty value means the
 * default, and the system property {@code PID.KEY} overrides a key. Faults are {@link IllegalArgumentException}s that name
 * the key.
 *
 * @param <C> the annotation that lists the keys, with their types and defaults
 */
public final class SettingsFile<C> {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsFile.class);
    private static final Pattern NOT_A_SETTING =
            Pattern.compile("|#.*|(service|component|felix|osgi|org\\.apache)\\..*|.*\\.target");

    private final Map<String, String> values = new HashMap<>();
    private final C config;

    private final NavigableMap<String, String> others = new TreeMap<>();

    public SettingsFile(String pid, Class<C> type, Map<String, ?> properties) {
        this(pid, type, properties, false);
    }

    /** Reads a file. If it {@code hasOthers}, unknown keys are kept for {@link #others} instead of drawing a warning. */
    public SettingsFile(String pid, Class<C> type, Map<String, ?> properties, boolean hasOthers) {
        NavigableSet<String> keys = Arrays.stream(type.getDeclaredMethods())
                .map(Method::getName)
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
        properties.forEach((saved, value) -> {
            if (saved.contains("\0")) {
                throw new IllegalArgumentException("the file is UTF-16, which Karaf cannot read; save it as UTF-8");
            }
            String key = clean(saved);
            if (keys.contains(key)) {
                values.put(keys.floor(key), clean(String.valueOf(value)));
            } else if (NOT_A_SETTING.matcher(key).matches()) {
                LOG.trace("{} is the framework's", key);
            } else if (hasOthers) {
                others.put(key, withLostWord(String.valueOf(value)));
            } else {
                LOG.warn("etc/{}.cfg: there is no setting \"{}\"; the settings are {}", pid, key, keys);
            }
        });
        keys.forEach(key -> values.compute(key, (same, value) -> System.getProperty(pid + "." + key, value)));
        values.values().removeIf(String::isEmpty);
        config = Converters.standardConverter().convert(values).to(type);
    }

    /** A saved value never starts with a space, so an empty placeholder stood there. The next word must not take its place. */
    private static String withLostWord(String saved) {
        return (saved.matches("[ \\t]+\\S.*") ? "\"\" " : "") + clean(saved);
    }

    /** Karaf reads the file as Latin-1, so UTF-8 and its byte-order mark arrive a character for each byte. */
    private static String clean(String saved) {
        boolean bytewise = saved.chars().allMatch(character -> character <= 0xFF);
        return Encodings.utf8(saved.getBytes(ISO_8859_1))
                .filter(any -> bytewise)
                .orElse(saved)
                .replace("\uFEFF", "")
                .strip()
                .replaceFirst("^\"([^\"]*)\"$", "$1");
    }

    /** Returns the keys that the annotation does not list, with their values. */
    public SortedMap<String, String> others() {
        return others;
    }

    /** Returns what {@code reader} makes of one key. */
    public <T> T get(String key, Function<C, T> reader) {
        try {
            return reader.apply(config);
        } catch (ConversionException e) {
            throw new IllegalArgumentException(
                    key + ": expected a whole number alone, found \"" + values.get(key) + "\"", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }

    public int atLeast(int min, String key, Function<C, Integer> reader) {
        int value = get(key, reader);
        if (value < min) {
            throw new IllegalArgumentException(key + ": expected at least " + min + ", found " + value);
        }
        return value;
    }
}
