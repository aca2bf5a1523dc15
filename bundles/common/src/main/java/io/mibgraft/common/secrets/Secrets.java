package io.mibgraft.common.secrets;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides what looks like a secret in a program's arguments. Anyone with the read community can see the arguments. */
public final class Secrets {
    private static final String MASK = "****";

    /** All after the name is hidden, because nothing tells where a secret with a comma in it ends. */
    private static final Pattern NAMED = Pattern.compile(
            "(?is)((?:(?:pass|pwd|secret|token|credential|community|authorization|private|auth[._-]user|key[._-])[\\w.-]*+"
                    + "|key|auth|[._-]p(?:w|in)|dsn)[\"'\\]\\s]*+)([=:]).+");

    private static final Pattern IN_URL = Pattern.compile("(?s)(://[^/:@]*:|://(?=[^/:@]*@)).*@");
    private static final Pattern IN_ORACLE_URL = Pattern.compile("(?s)(jdbc:oracle:\\w+:[^/@]*/).*@");

    private static final Pattern OPTION = Pattern.compile("(?<!\\S)-[\\w.-]++(?!\\S)");

    /** The directives that take a community or a pass phrase without saying so, as the launcher and snmpd get them. */
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?is)(--(?:createUser|usmUser|trapsess|trap2?sink|informsink|com2sec\\w*+)=).+");

    private Secrets() {}

    /** Masks each word of a command line. An option such as {@code --password} that stands alone hides all after it. */
    public static List<String> maskCommand(List<String> words) {
        List<String> shown = new ArrayList<>();
        for (String word : words) {
            String masked = DIRECTIVE.matcher(mask(word)).replaceFirst("$1" + MASK);
            for (Matcher option = OPTION.matcher(masked); option.find(); ) {
                if (NAMED.matcher(option.group() + "=value").find()) {
                    if (option.end() < masked.length()) {
                        shown.add(masked.substring(0, option.end()) + " " + MASK);
                    } else {
                        shown.addAll(shown.size() + 1 < words.size() ? List.of(masked, MASK) : List.of(masked));
                    }
                    return shown;
                }
            }
            shown.add(masked);
        }
        return shown;
    }

    public static String mask(String argument) {
        String masked = IN_URL.matcher(argument).replaceFirst("$1" + MASK + "@");
        masked = IN_ORACLE_URL.matcher(masked).replaceFirst("$1" + MASK + "@");
        return NAMED.matcher(masked).replaceFirst("$1$2" + MASK);
    }
}
