package io.mibgraft.common.log;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a trace easier to read. */
public final class Traces {
    private static final Pattern STRING_OR_OID =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\]++)*+\"|(?<![\\w.:/])[012](?:\\.\\d{1,10}){4,127}+");

    private Traces() {}

    /** Puts names in place of a line's OIDs. Quoted strings stay, and so does what {@code nameOf} refuses or has no name for. */
    public static String withNames(String line, Function<String, Optional<String>> nameOf) {
        return STRING_OR_OID.matcher(line).replaceAll(found -> {
            try {
                return Matcher.quoteReplacement(nameOf.apply(found.group()).orElse(found.group()));
            } catch (IllegalArgumentException noOid) {
                return Matcher.quoteReplacement(found.group());
            }
        });
    }
}
