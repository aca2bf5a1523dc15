package io.mibgraft.alarms.internal.rules;

import io.mibgraft.api.Alarms.Severity;
import io.mibgraft.common.settings.SettingsFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.slf4j.event.Level;

/** Reads the keys {@code NAME.KEY} of a rule file. Every fault is an {@link IllegalArgumentException} that names its key. */
public final class RuleFile {
    private static final int MAX_RULES = 1000;
    private static final int MAX_VALUE = 1000;
    private static final List<String> VALUE_KEYS =
            List.of("when", "until", "for", "every", "text", "context", "severity");
    private static final List<String> FILE_KEYS = List.of("logFile", "matches", "clears", "quiet", "severity");
    private static final List<String> CONTAINER_KEYS =
            List.of("logLevel", "logger", "matches", "clears", "quiet", "severity");
    private static final Duration QUIET = Duration.ofMinutes(5);

    /** A rule file has no keys but those of its rules. */
    @interface NoOwnKeys {}

    private final String file;
    private final String name;
    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private RuleFile(String file, String name) {
        this.file = file;
        this.name = name;
    }

    /** Relative paths start at {@code base}. */
    public static List<Rule> parse(String file, Map<String, ?> properties, Path base) {
        Map<String, RuleFile> rules = new TreeMap<>();
        new SettingsFile("io.mibgraft.alarms-" + file, NoOwnKeys.class, properties, true)
                .others()
                .forEach((key, value) -> {
                    if (!key.matches("[A-Za-z][\\w-]{0,63}\\.[A-Za-z]+")) {
                        throw new IllegalArgumentException(
                                key + ": expected RULE.KEY, where the rule's name has letters, digits, - and _"
                                        + (key.matches("heartbeat|root|stateFile")
                                                ? "; this one belongs into io.mibgraft.alarms.mib.cfg"
                                                : ""));
                    } else if (value.length() > MAX_VALUE) {
                        throw new IllegalArgumentException(key + ": it is over " + MAX_VALUE + " characters");
                    }
                    String[] parts = key.split("\\.", 2);
                    if (!value.isEmpty()) {
                        rules.computeIfAbsent(parts[0], name -> new RuleFile(file, name))
                                .values
                                .put(parts[1], value);
                    }
                    if (rules.size() > MAX_RULES) {
                        throw new IllegalArgumentException(key + ": there are over " + MAX_RULES + " rules");
                    }
                });
        return rules.values().stream().map(keys -> keys.rule(base)).toList();
    }

    private Rule rule(Path base) {
        if (values.containsKey("logFile") || values.containsKey("logLevel") || values.containsKey("logger")) {
            return logRule(base);
        } else if (!values.containsKey("when")) {
            throw fault("when", "it is missing; a rule has when, logFile or logLevel");
        }
        allowOnly(VALUE_KEYS);
        String when = get("when", same -> same).orElseThrow();
        return new Rule.ValueRule(
                file,
                name,
                severity(),
                when,
                get("when", ConditionParser::parse).orElseThrow(),
                get("until", ConditionParser::parse),
                millis("for", 0).orElse(Duration.ZERO),
                millis("every", 100).orElse(Duration.ofSeconds(5)),
                values.getOrDefault("text", ""),
                get("context", same -> same));
    }

    private Rule logRule(Path base) {
        Optional<Path> logFile = get("logFile", path -> base.resolve(path).toAbsolutePath());
        allowOnly(logFile.isPresent() ? FILE_KEYS : CONTAINER_KEYS);
        String matches = get("matches", RuleFile::pattern).orElse("");
        if (logFile.isPresent() && matches.isEmpty()) {
            throw fault("matches", "it is missing; give a regular expression for the lines that raise the alarm");
        }
        Optional<String> clears = get("clears", RuleFile::pattern);
        Level level = get("logLevel", word -> choice(Level.class, word.replaceFirst("(?i)^warning$", "warn")))
                .orElse(Level.ERROR);
        String logger = values.getOrDefault("logger", "");
        String source = logFile.map(Path::toString).orElse(level + " of " + (logger.isEmpty() ? "any logger" : logger));
        return new Rule.LogRule(
                file,
                name,
                severity(),
                source + (matches.isEmpty() ? "" : " matches " + matches),
                logFile,
                level,
                logger,
                matches,
                clears,
                millis("quiet", 0).orElse(clears.isPresent() ? Duration.ZERO : QUIET));
    }

    private static String pattern(String text) {
        try {
            return Pattern.compile(text).pattern();
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("not a regular expression: " + e.getDescription(), e);
        }
    }

    private Severity severity() {
        return get("severity", word -> choice(Severity.class, word)).orElse(Severity.MAJOR);
    }

    private static <E extends Enum<E>> E choice(Class<E> type, String word) {
        return Arrays.stream(type.getEnumConstants())
                .filter(each -> each.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("expected one of "
                        + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT) + ", found " + word));
    }

    private Optional<Duration> millis(String key, int least) {
        return get(key, text -> {
            if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) < least) {
                throw new IllegalArgumentException(
                        "expected milliseconds, from " + least + " and with at most 10 digits, found " + text);
            }
            return Duration.ofMillis(Long.parseLong(text));
        });
    }

    private <T> Optional<T> get(String key, Function<String, T> reader) {
        try {
            return Optional.ofNullable(values.get(key)).map(reader);
        } catch (IllegalArgumentException e) {
            throw fault(key, String.valueOf(e.getMessage()));
        }
    }

    private void allowOnly(List<String> keys) {
        values.keySet().stream()
                .filter(key -> keys.stream().noneMatch(key::equalsIgnoreCase))
                .findFirst()
                .ifPresent(key -> {
                    throw fault(key, "this kind of rule has the keys " + keys);
                });
    }

    private IllegalArgumentException fault(String key, String cause) {
        return new IllegalArgumentException(name + "." + key + ": " + cause);
    }
}
