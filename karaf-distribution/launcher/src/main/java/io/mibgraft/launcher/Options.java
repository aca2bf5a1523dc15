package io.mibgraft.launcher;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The command line, read as getopt would: flags may be joined, and a value may be attached to its option. */
final class Options {
    private static final String FLAGS = "fhvX";
    private static final String WITH_VALUE = "x";

    private final Map<Character, String> given = new HashMap<>();
    private boolean console;

    private Options() {}

    static Options parse(List<String> arguments) throws LaunchException {
        Options options = new Options();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String argument = rest.remove();
            switch (argument) {
                case "--console" -> options.console = true;
                case "--help" -> rest.push("-h");
                case "--version" -> rest.push("-v");
                default -> options.letters(argument, rest);
            }
        }
        return options;
    }

    private void letters(String argument, Deque<String> rest) throws LaunchException {
        if (!argument.matches("-[^-].*")) {
            throw new LaunchException("unexpected argument " + argument + "; see -h");
        }
        for (int i = 1; i < argument.length(); i++) {
            char letter = argument.charAt(i);
            if (FLAGS.indexOf(letter) >= 0) {
                given.put(letter, "");
            } else if (WITH_VALUE.indexOf(letter) < 0) {
                throw new LaunchException("unknown option -" + letter + "; see -h");
            } else if (i + 1 == argument.length() && rest.isEmpty()) {
                throw new LaunchException("-" + letter + " needs a value; see -h");
            } else {
                given.put(letter, i + 1 < argument.length() ? argument.substring(i + 1) : rest.remove());
                return;
            }
        }
    }

    boolean has(char letter) {
        return given.containsKey(letter);
    }

    Optional<String> value(char letter) {
        return Optional.ofNullable(given.get(letter));
    }

    boolean console() {
        return console;
    }
}
