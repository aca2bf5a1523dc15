package io.mibgraft.conf;

import io.mibgraft.common.log.Printable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a configuration.
 *
 * @param name in lower case
 * @param text all that follows the name
 * @param place the file and line, or wherever else it came from
 */
public record Directive(String name, String text, String place) {
    private static final Pattern WORD =
            Pattern.compile("\"((?:\\\\.|[^\"\\\\])*+)(\"?)|'((?:\\\\.|[^'\\\\])*+)('?)|(\\S+)");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$[\\[{](env|secret|prop):");

    /** Returns the directive on a line, unless it is blank or a comment. */
    public static Optional<Directive> parse(String line, String place) {
        String[] nameAndText =
                line.replaceFirst("^[\\s\\h\uFEFF]+", "").stripTrailing().split("[\\s\\h]+", 2);
        if (nameAndText[0].isEmpty() || nameAndText[0].startsWith("#")) {
            return Optional.empty();
        }
        return Optional.of(new Directive(
                nameAndText[0].toLowerCase(Locale.ROOT), nameAndText.length > 1 ? nameAndText[1] : "", place));
    }

    /**
     * Returns the words of the text, up to a comment. Quotes keep spaces in a word, and a backslash in quotes takes the
     * next character as it is.
     *
     * @throws IllegalArgumentException if a quote is not closed, or a placeholder stands where its value should
     */
    public Deque<String> words() {
        Deque<String> words = new ArrayDeque<>();
        Matcher word = WORD.matcher(text.replace('\u00A0', ' '));
        while (word.find() && !word.group().startsWith("#")) {
            if ("".equals(word.group(2)) || "".equals(word.group(4))) {
                throw new IllegalArgumentException("a quote is not closed");
            }
            if (PLACEHOLDER.matcher(word.group()).find()) {
                throw new IllegalArgumentException(
                        "a placeholder has no value; it gets one only in a settings file, from a variable or file that exists");
            }
            String quoted = word.group(1) != null ? word.group(1) : word.group(3);
            words.add(quoted == null ? word.group() : quoted.replaceAll("\\\\(.)", "$1"));
        }
        return words;
    }

    /** Returns from {@code min} to {@code max} words, or throws {@link IllegalArgumentException} with the synopsis. */
    public Deque<String> words(int min, int max) {
        Deque<String> words = words();
        if (words.size() < min || words.size() > max) {
            throw usage();
        }
        return words;
    }

    /** Returns the exception for a line that does not have the directive's form. */
    public IllegalArgumentException usage() {
        return new IllegalArgumentException(
                "expected " + Directives.synopsisOf(name).orElse(name));
    }

    /** Runs what applies this directive, and passes an {@link IllegalArgumentException} on as a fault of this line. */
    public boolean attempt(Runnable apply, Consumer<Fault> faults) {
        try {
            apply.run();
            return true;
        } catch (IllegalArgumentException e) {
            faults.accept(new Fault(this, String.valueOf(e.getMessage())));
            return false;
        }
    }

    /** Leaves the text out, since it may hold a secret. */
    @Override
    public String toString() {
        return place + ": " + Printable.of(name);
    }
}
