package io.mibgraft.jvm.mib;

import java.util.regex.Pattern;

/** Hides what looks like a secret in a JVM argument. Anyone with the read community can see the arguments. */
final class Secrets {
    private static final String MASK = "****";

    /** All after the name is hidden, because nothing tells where a secret with a comma in it ends. */
    private static final Pattern NAMED = Pattern.compile(
            "(?is)((?:(?:pass|pwd|secret|token|credential|community|authorization|private|auth[._-]user|key[._-])[\\w.-]*+"
                    + "|key|auth|[._-]p(?:w|in)|dsn)[\"'\\]\\s]*+)([=:]).+");

    private static final Pattern IN_URL = Pattern.compile("(?s)(://[^/:@]*:|://(?=[^/:@]*@)).*@");
    private static final Pattern IN_ORACLE_URL = Pattern.compile("(?s)(jdbc:oracle:\\w+:[^/@]*/).*@");

    private Secrets() {}

    static String mask(String argument) {
        String masked = IN_URL.matcher(argument).replaceFirst("$1" + MASK + "@");
        masked = IN_ORACLE_URL.matcher(masked).replaceFirst("$1" + MASK + "@");
        return NAMED.matcher(masked).replaceFirst("$1$2" + MASK);
    }
}
