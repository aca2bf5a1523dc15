package io.mibgraft.templates.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the objects and the macros in a trigger's expression. The rest is Zabbix's own syntax. */
public final class TriggerText {
    private static final Pattern WORD =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|\\{\\$([^}]*)\\}|(?<=\\()\\s*+([A-Za-z][\\w-]*+)(?=\\s*[,)])");

    private TriggerText() {}

    /** An object is a bare word that is a function's first argument. */
    public static String replace(String expression, UnaryOperator<String> object, UnaryOperator<String> macro) {
        return WORD.matcher(expression)
                .replaceAll(word -> Matcher.quoteReplacement(
                        word.group(1) != null
                                ? macro.apply(word.group(1))
                                : word.group(2) != null ? object.apply(word.group(2)) : word.group()));
    }

    static List<String> objectsIn(String expression) {
        return groups(expression, 2);
    }

    static List<String> macrosIn(String expression) {
        return groups(expression, 1);
    }

    private static List<String> groups(String expression, int group) {
        return WORD.matcher(expression)
                .results()
                .flatMap(word -> Stream.ofNullable(word.group(group)))
                .toList();
    }
}
