package io.mibgraft.launcher;

import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One {@code -L} option. Priorities are syslog's, from 0 (emergency) to 7 (debug).
 *
 * @param kind e, o, n, f or s
 * @param where the file, or the facility's name
 */
record LogTarget(char kind, int mostUrgent, int leastUrgent, String where) {
    private static final String PRIORITIES = "!acewnid";
    private static final Pattern RANGE = Pattern.compile("(?i)([0-7!acewnid])(?:-([0-7!acewnid]))?(.*)");

    static LogTarget parse(String option, Deque<String> rest) throws LaunchException {
        char kind = option.isEmpty() ? '?' : Character.toLowerCase(option.charAt(0));
        if ("eonfs".indexOf(kind) < 0) {
            throw new LaunchException("-L is followed by e, o, n, f or s; see -h");
        }
        String name = "-L" + option.charAt(0);
        String attached = option.substring(1).strip();
        int from = 0;
        int to = 7;
        if (kind != option.charAt(0)) {
            Matcher range = RANGE.matcher(Options.valueOf(name, attached, rest));
            if (!range.matches()) {
                throw new LaunchException(name + " needs a priority from 0 to 7, or a range such as 0-4");
            }
            to = priority(Objects.requireNonNullElse(range.group(2), range.group(1)));
            from = range.group(2) == null ? 0 : priority(range.group(1));
            attached = range.group(3).strip();
        }
        String where = kind == 'f' || kind == 's' ? Options.valueOf(name, attached, rest) : "";
        return new LogTarget(kind, Math.min(from, to), Math.max(from, to), kind == 's' ? facility(where) : where);
    }

    private static int priority(String letter) {
        return letter.matches("\\d") ? Integer.parseInt(letter) : PRIORITIES.indexOf(letter.toLowerCase(Locale.ROOT));
    }

    private static String facility(String letter) throws LaunchException {
        if (letter.matches("[0-7]")) {
            return "local" + letter;
        }
        if (!letter.matches("(?i)d|daemon|u|user")) {
            throw new LaunchException("a syslog facility is d, u or 0 to 7, found " + letter);
        }
        return letter.matches("(?i)d.*") ? "daemon" : "user";
    }

    boolean takes(int priority) {
        return priority >= mostUrgent && priority <= leastUrgent;
    }
}
