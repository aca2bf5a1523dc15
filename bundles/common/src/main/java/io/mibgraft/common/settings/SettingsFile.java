package io.mibgraft.common.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.log.Printable;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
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
import org.jspecify.annotations.Nullable;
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
    /** What Karaf, Config Admin and Declarative Services add. A user's own key may start with the same word. */
    private static final Pattern NOT_A_SETTING =
            Pattern.compile("|#.*|service\\.(pid|factoryPid|bundleLocation|ranking)|component\\.(id|name)"
                    + "|(felix\\.fileinstall|osgi\\.ds|:?org\\.apache)\\..*|[A-Z$]\\w*\\.target");

    private static final Pattern PADDING = Pattern.compile("^[\\s\u00A0]+|(?<![\\s\u00A0])[\\s\u00A0]++$");
    private static final Pattern QUOTED = Pattern.compile("^\"([^\"]*)\"$");
    private static final Pattern INDENTED = Pattern.compile("[ \\t]+\\S.*");

    /** No SNMP request can name a longer context (RFC 3411 §3.3). */
    private static final int MAX_CONTEXT = 32;

    private final Map<String, String> values = new HashMap<>();
    private final String pid;
    private final C config;

    private final NavigableMap<String, String> others = new TreeMap<>();

    public SettingsFile(String pid, Class<C> type, Map<String, ?> properties) {
        this(pid, type, properties, false);
    }

    /** Reads a file. If it {@code hasOthers}, unknown keys are kept for {@link #others} instead of drawing a warning. */
    public SettingsFile(String pid, Class<C> type, Map<String, ?> properties, boolean hasOthers) {
        this.pid = pid;
        NavigableSet<String> keys = Arrays.stream(type.getDeclaredMethods())
                .map(Method::getName)
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
        properties.forEach((saved, value) -> {
            if (saved.contains("\0")) {
                throw new IllegalArgumentException("the file is UTF-16, which Karaf cannot read; save it as UTF-8");
            }
            String key = clean(saved);
            if (keys.contains(key)) {
                values.put(keys.floor(key), clean(textOf(value)));
            } else if (NOT_A_SETTING.matcher(key).matches()) {
                LOG.trace("{} is the framework's", key);
            } else if (hasOthers) {
                others.put(key, withLostWord(textOf(value)));
            } else {
                LOG.warn("etc/{}.cfg: there is no setting \"{}\"; the settings are {}", pid, key, keys);
            }
        });
        keys.forEach(key -> values.compute(key, (same, value) -> System.getProperty(pid + "." + key, value)));
        values.values().removeIf(String::isEmpty);
        Arrays.stream(type.getDeclaredMethods())
                .filter(key -> key.getReturnType() == String.class)
                .map(Method::getName)
                .filter(key -> !key.matches("password|keyPassword|overrides|description")
                        && values.getOrDefault(key, "").matches("(?s)(.*\\s)?#.*"))
                .forEach(key ->
                        warn(key, "the # and what follows are part of the value; a comment needs a line of its own"));
        config = type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, key, none) -> valueOf(key)));
    }

    private Object valueOf(Method key) {
        String text = values.get(key.getName());
        if (text == null) {
            return key.getDefaultValue();
        } else if (key.getReturnType() == boolean.class) {
            return booleanOf(text);
        }
        return key.getReturnType() == int.class ? numberOf(text) : text;
    }

    /** Tells whether a configuration has no keys but the framework's. */
    public static boolean isEmpty(Map<String, ?> properties) {
        return properties.keySet().stream()
                .allMatch(key -> NOT_A_SETTING.matcher(clean(key)).matches());
    }

    /** Reads any usual spelling of a boolean, and refuses the rest. */
    public static boolean booleanOf(String text) {
        boolean yes = text.matches("(?i)true|yes|y|on|1|enabled?");
        if (!yes && !text.matches("(?i)false|no|n|off|0|disabled?")) {
            throw new IllegalArgumentException(
                    "expected true or false (or yes or no, on or off, 1 or 0) alone, found \"" + text + "\"");
        }
        return yes;
    }

    private static int numberOf(String text) {
        if (!text.matches("[+-]?[0-9]+")) {
            throw new IllegalArgumentException("expected a whole number alone, found \"" + text + "\"");
        }
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("expected at most " + Integer.MAX_VALUE + ", found " + text, e);
        }
    }

    /** Tells of a value that is applied, but may not be what was meant. */
    public void warn(String key, String doubt) {
        LOG.warn("etc/{}.cfg: {}: {}", pid, key, Printable.of(doubt));
    }

    /** Returns the key {@code context}, and warns of one that no manager could name. */
    public String context() {
        String name = values.getOrDefault("context", "");
        if (name.getBytes(UTF_8).length > MAX_CONTEXT) {
            warn("context", "no manager can name a context of over " + MAX_CONTEXT + " bytes; shorten it");
        }
        return name;
    }

    /** A typed file or a program may give a list, which means the same as its items with commas between. */
    private static String textOf(@Nullable Object value) {
        Object list = value instanceof Object[] items ? Arrays.asList(items) : value;
        return list instanceof Collection<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
                : String.valueOf(value);
    }

    /** A leading space means that a placeholder was replaced by nothing. The second word must not be taken for the first. */
    private static String withLostWord(String saved) {
        return (INDENTED.matcher(saved).matches() ? "\"\" " : "") + clean(saved);
    }

    /** Karaf reads the file as Latin-1, so UTF-8 and its byte-order mark arrive a character for each byte. */
    private static String clean(String saved) {
        boolean bytewise = saved.chars().allMatch(character -> character <= 0xFF);
        String text = Encodings.utf8(saved.getBytes(ISO_8859_1))
                .filter(any -> bytewise)
                .orElse(saved)
                .replace("\uFEFF", "");
        return QUOTED.matcher(PADDING.matcher(text).replaceAll("").strip()).replaceFirst("$1");
    }

    /** Returns the keys that the annotation does not list, with their values. */
    public SortedMap<String, String> others() {
        return others;
    }

    /** Returns what {@code reader} makes of one key. */
    public <T> T get(String key, Function<C, T> reader) {
        try {
            return reader.apply(config);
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
