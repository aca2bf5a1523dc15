package io.mibgraft.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.conf.Directive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the words that several access directives share. What snmpd would refuse is refused, since it grants nothing there. */
final class AccessWords {
    private static final int MAX_NAME = 32;

    private AccessWords() {}

    static String name(Directive line, String word) {
        if (!line.inSettings() && word.getBytes(UTF_8).length > MAX_NAME) {
            throw new IllegalArgumentException("a name has at most " + MAX_NAME + " bytes");
        }
        return word;
    }

    /** Reads a word that snmpd takes in lower case only. */
    static String keyword(Directive line, String word, String... choices) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(lower)) {
            throw new IllegalArgumentException("expected one of " + List.of(choices) + ", found \"" + word + "\"");
        } else if (!line.inSettings() && !lower.equals(word)) {
            throw new IllegalArgumentException("write " + lower + " in lower case; snmpd skips this line");
        }
        return lower;
    }

    /** Returns null for {@code any}. */
    static Principal.@Nullable Model model(Directive line, String word) {
        String model = keyword(
                line,
                word.matches("(?i)any|v1|v2c") ? word.toLowerCase(Locale.ROOT) : word,
                "any",
                "v1",
                "v2c",
                "usm",
                "tsm");
        return model.equals("any") ? null : Principal.Model.valueOf(model.toUpperCase(Locale.ROOT));
    }

    /** Reads a list such as {@code read,write}. Only the first three types concern an agent. */
    static Set<String> viewTypes(Directive line, String word) {
        return Arrays.stream(word.split("[,|:]+", -1))
                .filter(type -> !type.isEmpty())
                .map(type -> keyword(line, type, "read", "write", "notify", "log", "execute", "net"))
                .collect(Collectors.toSet());
    }
}
