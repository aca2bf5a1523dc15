package io.mibgraft.conf;

import io.mibgraft.common.log.Printable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of a configuration.
 *
 * @param name in lower case, except authgroup: snmpd gives its other spellings another meaning
 * @param text all that follows the name
 * @param place the file and line, or wherever else it came from
 * @param inSettings whether it is a key of Mibgraft's own settings, which snmpd never reads. Every directive there is split
 *     in the same way, and none needs snmpd's exact spelling
 */
public record Directive(String name, String text, String place, boolean inSettings) {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$[\\[{](env|secret|prop):");
    private static final Pattern NAME = Pattern.compile("(?s)(?:([\"'])([^\\s\"']++)\\1|([^\\s\\h]*+))(.*)");

    /** Creates a line of snmpd.conf. */
    public Directive(String name, String text, String place) {
        this(name, text, place, false);
    }

    /** Returns the directive on a line, unless it is blank or a comment. */
    public static Optional<Directive> parse(String line, String place) {
        String[] nameAndText = withPlainName(line).split("[\\s\\h]+", 2);
        if (nameAndText[0].isEmpty() || nameAndText[0].startsWith("#")) {
            return Optional.empty();
        }
        String name = nameAndText[0];
        return Optional.of(new Directive(
                name.equalsIgnoreCase("authgroup") ? name : name.toLowerCase(Locale.ROOT),
                nameAndText.length > 1 ? nameAndText[1] : "",
                place));
    }

    /** Returns a line without outer spaces, and without the quotes and backslashes that snmpd takes off its first word. */
    static String withPlainName(String line) {
        Matcher name = NAME.matcher(line.replaceFirst("^[\\s\\h\uFEFF]+", ""));
        name.matches();
        String plain = name.group(2) != null ? name.group(2) + " " : name.group(3);
        return (plain.replaceAll("\\\\(.)", "$1") + name.group(4)).stripTrailing();
    }

    /** Returns the same line as a key of the settings. */
    public Directive asSetting() {
        return new Directive(name.toLowerCase(Locale.ROOT), text, place, true);
    }

    /**
     * Returns the words of the text, up to a comment, as snmpd splits this directive.
     *
     * @throws IllegalArgumentException if a quote is not closed, or a placeholder stands where its value should
     */
    public Deque<String> words() {
        Deque<String> words = new ArrayDeque<>();
        for (Splitting.Word word : split()) {
            if (word.written().startsWith("#")) {
                break;
            } else if (word.unclosed()) {
                throw new IllegalArgumentException("a quote is not closed");
            } else if (PLACEHOLDER.matcher(word.written()).find()) {
                throw new IllegalArgumentException(
                        "a placeholder has no value; it gets one only in a settings file, from a variable or file that exists");
            }
            words.add(word.value());
        }
        return words;
    }

    /** Returns the first word of a comment, which snmpd takes for one more argument in some directives. */
    public Optional<String> commentInSnmpd() {
        return split().stream()
                .map(Splitting.Word::written)
                .filter(word -> !inSettings && word.startsWith("#"))
                .findFirst();
    }

    /** Returns every possible word of a faulty line, so that each name that it may refer to can be denied. */
    public Set<String> mentions() {
        return Stream.concat(
                        Arrays.stream(Splitting.values())
                                .flatMap(way -> way.split(text).stream())
                                .map(Splitting.Word::value),
                        Arrays.stream(text.replaceAll("[\"']", "").split("\\s+", -1)))
                .collect(Collectors.toSet());
    }

    /** Returns a word as snmpd sees it after putting it between these quotes and parsing it a second time. */
    public String reread(String word, char quote) {
        return inSettings
                ? word
                : Splitting.ESCAPES.split(quote + word + quote).get(0).value();
    }

    private List<Splitting.Word> split() {
        return (inSettings ? Splitting.QUOTES : Splitting.inSnmpd(name)).split(text);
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

    /** Returns a warning of a line that applies, but perhaps not as it was meant. */
    public Fault warning(String reason) {
        return new Fault(this, reason, true);
    }

    /** Returns the line's one word as a boolean. */
    public boolean flag() {
        String word = words(1, 1).remove();
        if (!word.matches("(?i)yes|true|1|no|false|0")) {
            throw usage();
        }
        return word.matches("(?i)yes|true|1");
    }

    /** Leaves the text out, since it may hold a secret. */
    @Override
    public String toString() {
        return place + ": " + Printable.of(name.replaceFirst("=.*", "=..."));
    }
}
