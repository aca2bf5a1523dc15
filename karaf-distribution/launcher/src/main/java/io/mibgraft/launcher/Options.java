package io.mibgraft.launcher;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Directives;
import io.mibgraft.conf.IgnoredDirectives;
import io.mibgraft.conf.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The command line, read as snmpd reads it: flags may be joined, and a value may be attached to its option. */
final class Options {
    private static final String FLAGS = "aACdfhHqrUvVX";
    private static final String WITH_VALUE = "cImMnpx";

    private final Map<Character, List<String>> given = new HashMap<>();
    private final List<String> directives = new ArrayList<>();
    private final List<String> addresses = new ArrayList<>();
    private final List<LogTarget> logTargets = new ArrayList<>();
    private boolean console;
    private boolean check;

    private Options() {}

    static Options parse(List<String> arguments) throws LaunchException {
        Options options = new Options();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String argument = rest.remove();
            if (argument.equals("--console")) {
                options.console = true;
            } else if (argument.equals("--check")) {
                options.check = true;
            } else if (argument.equals("--help") || argument.equals("--version")) {
                rest.push(argument.substring(1, 3));
            } else if (argument.matches("--\\w[\\w-]*=.*")) {
                options.directive(argument.substring(2).replaceFirst("=", " "));
            } else if (argument.startsWith("--")) {
                throw new LaunchException("unknown option " + argument.replaceFirst("(?s)=.*", "")
                        + Spelling.nearest(argument, List.of("--check", "--console", "--help", "--version"))
                                .map(meant -> "; did you mean " + meant + "?")
                                .orElse("; a directive is given as --NAME=VALUE"));
            } else if (argument.matches("(?s)-[\\w-]+=.*") && !Directives.isIgnored(nameOf(argument))) {
                // As letters, "-pass=..." would be -p with a file's name.
                throw new LaunchException("a directive needs two dashes; did you mean --" + nameOf(argument) + "?");
            } else if (argument.startsWith("-")) {
                options.letters(argument, rest);
            } else {
                options.addresses.add(argument);
            }
        }
        return options;
    }

    private static String nameOf(String argument) {
        return argument.substring(1, argument.indexOf('='));
    }

    private void directive(String line) throws LaunchException {
        Optional<Directive> unknown = Directive.parse(line, "").filter(IgnoredDirectives::isUnknown);
        if (unknown.isPresent()) {
            throw new LaunchException("there is no directive --" + line.replaceFirst("(?s) .*", "")
                    + unknown.flatMap(IgnoredDirectives::meantBy)
                            .map(meant -> "; did you mean --" + meant + "?")
                            .orElse("; -H lists the directives, and -h the options"));
        }
        directives.add(line);
    }

    private void letters(String argument, Deque<String> rest) throws LaunchException {
        for (int i = 1; i < argument.length(); i++) {
            char letter = argument.charAt(i);
            String attached = argument.substring(i + 1);
            if (FLAGS.indexOf(letter) >= 0) {
                add(letter, "");
                continue;
            }
            if (letter == 'D') {
                add(letter, attached);
            } else if (letter == 'L') {
                logTargets.add(LogTarget.parse(valueOf("-L", attached, rest), rest));
            } else if (WITH_VALUE.indexOf(letter) >= 0) {
                add(letter, valueOf("-" + letter, attached, rest));
            } else if (letter == 'u' || letter == 'g') {
                throw new LaunchException("-" + letter + " is not possible, as a JVM cannot change its user or group;"
                        + " start as that user, with CAP_NET_BIND_SERVICE for port 161, as etc/mibgraft.service does");
            } else {
                throw new LaunchException("unknown option -" + letter + "; see -h");
            }
            return;
        }
    }

    static String valueOf(String option, String attached, Deque<String> rest) throws LaunchException {
        if (attached.isEmpty() && rest.isEmpty()) {
            throw new LaunchException(option + " needs a value; see -h");
        }
        return attached.isEmpty() ? rest.remove() : attached;
    }

    private void add(char letter, String value) {
        given.computeIfAbsent(letter, first -> new ArrayList<>()).add(value);
    }

    boolean has(char letter) {
        return given.containsKey(letter);
    }

    /** Returns every value of an option, with commas between. */
    String all(char letter) {
        return String.join(",", given.getOrDefault(letter, List.of()));
    }

    /** Returns the last value of an option, or nothing. */
    String last(char letter) {
        List<String> values = given.getOrDefault(letter, List.of(""));
        return values.get(values.size() - 1);
    }

    List<String> directives() {
        return directives;
    }

    List<String> addresses() {
        return addresses;
    }

    List<LogTarget> logTargets() {
        return logTargets;
    }

    boolean check() {
        return check;
    }

    boolean console() {
        return console;
    }
}
