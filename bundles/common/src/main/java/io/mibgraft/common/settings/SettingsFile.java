package io.mibgraft.common.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.log.Printable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A configuration, whatever letter case, padding, quotes and encoding it was saved with. An empty value means the
 * default, and the system property {@code PID.KEY} overrides a key. Faults are {@link IllegalArgumentException}s that name
 * the key. An annotation type lists the keys, with their defaults.
 */
public final class SettingsFile {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsFile.class);
    /** What Karaf, Config Admin and Declarative Services add. A user's own key may start with the same word. */
    private static final Pattern NOT_A_SETTING =
            Pattern.compile("|#.*|service\\.(pid|factoryPid|bundleLocation|ranking)|component\\.(id|name)"
                    + "|(felix\\.fileinstall|osgi\\.ds|:?org\\.apache)\\..*|[A-Z$]\\w*\\.target");

    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");
    private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+");
    private static final Pattern INDENTED = Pattern.compile("[ \\t]+\\S.*");

    private static final Set<String> FREE_TEXTS = Set.of("password", "keyPassword", "overrides", "description");
    private static final Set<String> YES = Set.of("true", "yes", "y", "on", "1", "enable", "enabled");
    private static final Set<String> NO = Set.of("false", "no", "n", "off", "0", "disable", "disabled");

    /** No SNMP request can name a longer context (RFC 3411 §3.3). */
    private static final int MAX_CONTEXT = 32;

    private final Map<String, String> values = new HashMap<>();
    private final String pid;
    private final NavigableMap<String, Object> defaults = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final NavigableMap<String, String> others = new TreeMap<>();

    public SettingsFile(String pid, Class<? extends Annotation> type, Map<String, ?> properties) {
        this(pid, type, properties, false);
    }

    /** Reads a file. If it {@code hasOthers}, unknown keys are kept for {@link #others} instead of drawing a warning. */
    public SettingsFile(String pid, Class<? extends Annotation> type, Map<String, ?> properties, boolean hasOthers) {
        this.pid = pid;
        for (Method key : type.getDeclaredMethods()) {
            defaults.put(key.getName(), key.getDefaultValue());
        }
        NavigableSet<String> keys = defaults.navigableKeySet();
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
        values.forEach((key, value) -> {
            if (defaults.get(key) instanceof String
                    && !FREE_TEXTS.contains(key)
                    && COMMENT.matcher(value).find()) {
                warn(key, "the # and what follows are part of the value; a comment needs a line of its own");
            }
        });
    }

    /** Tells whether a configuration has no keys but the framework's. */
    public static boolean isEmpty(Map<String, ?> properties) {
        return properties.keySet().stream()
                .allMatch(key -> NOT_A_SETTING.matcher(clean(key)).matches());
    }

    /** Reads any usual spelling of a boolean, and refuses the rest. */
    public static boolean booleanOf(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        boolean yes = YES.contains(word);
        if (!yes && !NO.contains(word)) {
            throw new IllegalArgumentException(
                    "expected true or false (or yes or no, on or off, 1 or 0) alone, found \"" + text + "\"");
        }
        return yes;
    }

    private static int numberOf(String text) {
        if (!NUMBER.matcher(text).matches()) {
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
        byte[] bytes = saved.getBytes(ISO_8859_1);
        boolean bytewise = new String(bytes, ISO_8859_1).equals(saved);
        String text =
                Encodings.utf8(bytes).filter(any -> bytewise).orElse(saved).replace("\uFEFF", "");
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        boolean quoted = text.startsWith("\"", start) && text.indexOf('"', start + 1) == end - 1;
        return quoted ? text.substring(start + 1, end - 1) : text.substring(start, end);
    }

    private static boolean isPadding(char character) {
        return Character.isWhitespace(character) || character == '\u00A0';
    }

    /** Returns the keys that the annotation does not list, with their values. */
    public SortedMap<String, String> others() {
        return others;
    }

    /** Returns a key's value, or else its default. */
    public String text(String key) {
        return values.getOrDefault(key, requireNonNull(defaults.get(key), key).toString());
    }

    /** Returns what {@code reader} makes of a key's {@link #text}. */
    public <T> T get(String key, Function<String, T> reader) {
        try {
            return reader.apply(text(key));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }

    public boolean flag(String key) {
        return get(key, SettingsFile::booleanOf);
    }

    public int atLeast(int min, String key) {
        int value = get(key, SettingsFile::numberOf);
        if (value < min) {
            throw new IllegalArgumentException(key + ": expected at least " + min + ", found " + value);
        }
        return value;
    }
}
