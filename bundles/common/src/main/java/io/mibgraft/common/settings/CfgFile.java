package io.mibgraft.common.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code .cfg} file as Karaf does: Java properties, with placeholders. */
public final class CfgFile {
    private static final int MAX_MEGABYTES = 16;
    private static final int MAX_DEPTH = 16;
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^${}]*?)(?::-([^${}]*))?\\}");
    private static final Pattern SECRET =
            Pattern.compile("\\$\\[(env|prop|secret):([^;\\]]+)(?:;default=([^\\]]*))?\\]");

    /** The keys of alarm rules that hold a regular expression. */
    private static final String PATTERN_KEY = "(?i)[\\w-]+\\.(matches|clears)";

    private static final Pattern PATTERN_LINE = Pattern.compile("(?m)^[ \\t]*" + PATTERN_KEY + "[ \\t=:][^\\r\\n]*");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\.");

    private final Path etc;
    private final Properties keys = new Properties();

    private CfgFile(Path etc) {
        this.etc = etc;
    }

    /** Returns the keys with a character for each byte, which is how Karaf hands them over. */
    public static Map<String, String> read(Path file) throws IOException {
        return parse(
                FileContents.of(file, MAX_MEGABYTES),
                requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Reads a file again from its URL where Karaf has misread it: if it is UTF-16, which shows by the zeros in its keys, or has regular expressions. */
    public static Map<String, ?> mended(String url, Map<String, ?> asKarafReadIt) throws IOException {
        boolean wide =
                url.startsWith("file:") && asKarafReadIt.keySet().stream().anyMatch(key -> key.contains("\0"));
        boolean patterns =
                url.startsWith("file:") && asKarafReadIt.keySet().stream().anyMatch(key -> key.matches(PATTERN_KEY));
        if (!wide && !patterns) {
            return asKarafReadIt;
        }
        // Karaf writes each file back after reading it, so this waits until the file stands still.
        Path file = Path.of(URI.create(url));
        byte[] bytes = FileContents.of(file, MAX_MEGABYTES);
        for (int i = 0; i < 20; i++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            byte[] before = bytes;
            bytes = FileContents.of(file, MAX_MEGABYTES);
            if (bytes.length > 0 && Arrays.equals(bytes, before)) {
                break;
            }
        }
        Map<String, String> own = parse(bytes, requireNonNull(file.getParent()));
        if (wide) {
            return own;
        }
        Map<String, Object> mended = new HashMap<>(asKarafReadIt);
        own.forEach((key, value) -> mended.computeIfPresent(
                key,
                (same, karafs) -> key.matches(PATTERN_KEY)
                                && value.replace("\\", "")
                                        .equals(karafs.toString().replace("\\", ""))
                        ? value
                        : karafs));
        return mended;
    }

    /** In a properties file, a backslash before a d means d. In a regular expression, that is never what was meant. */
    private static String withBackslashesOfPatterns(String text) {
        return PATTERN_LINE
                .matcher(text)
                .replaceAll(line -> Matcher.quoteReplacement(ESCAPE.matcher(line.group())
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group().matches("\\\\[\\\\tnrfu]") ? escape.group() : "\\" + escape.group()))));
    }

    private static Map<String, String> parse(byte[] bytes, Path folder) throws IOException {
        CfgFile cfg = new CfgFile(folder);
        // Karaf ends a file with a line feed of one byte, even in UTF-16.
        String text = Encodings.wideCharsetOf(bytes)
                .map(wide -> new String(bytes, 0, bytes.length & ~1, wide))
                .orElseGet(() -> new String(bytes, ISO_8859_1));
        try {
            cfg.keys.load(
                    new StringReader(withBackslashesOfPatterns(text.replaceFirst("^(\uFEFF|\u00EF\u00BB\u00BF)", ""))));
            Map<String, String> values = new HashMap<>();
            cfg.keys
                    .stringPropertyNames()
                    .forEach(key -> values.put(key, cfg.withSecrets(cfg.withVariables(cfg.keys.getProperty(key), 0))));
            return values;
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** {@code ${NAME}} is another key, a system property, or with {@code env:} a variable. Without a value it is empty. */
    private String withVariables(String text, int depth) {
        if (depth > MAX_DEPTH || text.length() > MAX_MEGABYTES << 20) {
            throw new IllegalArgumentException(
                    "a placeholder refers to itself, or they are nested over " + MAX_DEPTH + " deep");
        }
        return VARIABLE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(variable(found.group(1), depth)
                        .filter(value -> !value.isEmpty())
                        .orElse(Objects.toString(found.group(2), ""))));
    }

    private Optional<String> variable(String name, int depth) {
        if (keys.containsKey(name)) {
            return Optional.of(withVariables(keys.getProperty(name), depth + 1));
        }
        return switch (name) {
            case "" -> Optional.empty();
            case "karaf.etc" -> Optional.of(etc.toString());
            case "karaf.base", "karaf.home" ->
                Optional.ofNullable(etc.getParent()).map(Path::toString);
            default ->
                Optional.ofNullable(
                        name.startsWith("env:")
                                ? System.getenv(name.substring("env:".length()))
                                : System.getProperty(name));
        };
    }

    /** A {@code $[KIND:NAME]} without a value stays as it is, so that its line is faulty. */
    private String withSecrets(String text) {
        return SECRET.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(secret(found.group(1), found.group(2))
                        .orElse(Objects.toString(found.group(3), found.group()))));
    }

    private Optional<String> secret(String kind, String name) {
        if (!kind.equals("secret")) {
            return Optional.ofNullable(kind.equals("env") ? System.getenv(name) : System.getProperty(name));
        }
        try {
            return name.contains("..")
                    ? Optional.empty()
                    : Optional.of(new String(FileContents.of(etc.resolve(name), 1), UTF_8).strip());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
