package io.mibgraft.exec.internal.lines;

import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the lines of one configuration. A faulty one throws {@link IllegalArgumentException}, and is left out. */
final class LineParser {
    private static final int MAX_SCRIPTS = 500;
    private static final int MAX_LENGTH = 4096;
    private static final int DEFAULT_PRIORITY = 127;
    private static final int DEFAULT_CACHE_TIME = 5;

    /** A table, an entry, a column, the length of the name and a line's number. */
    private static final int ARCS_AROUND_A_NAME = 5;

    private static final Pattern PASS =
            Pattern.compile("(?:-p\\s*+(\\S++)\\s++)?+(\\S++)\\s++([^#;]++).*+", Pattern.DOTALL);

    private final List<ExtendLine> extensions = new ArrayList<>();
    private final List<PassLine> passes = new ArrayList<>();
    private Duration timeout = ScriptLines.NONE.timeout();

    ScriptLines result() {
        return new ScriptLines(List.copyOf(extensions), List.copyOf(passes), timeout);
    }

    /** Returns the program that the line starts, if it starts one. */
    Optional<String> add(Directive line) {
        require(line.text().length() <= MAX_LENGTH, "the line has more than " + MAX_LENGTH + " characters");
        if (line.name().equals("scripttimeout")) {
            timeout = timeoutOf(line.words(1, 1).remove());
            return Optional.empty();
        }
        require(extensions.size() + passes.size() < MAX_SCRIPTS, "there are more than " + MAX_SCRIPTS + " scripts");
        if (line.name().startsWith("pass")) {
            PassLine pass = pass(line);
            passes.add(pass);
            return Optional.of(pass.command().get(0));
        }
        ExtendLine extend = extend(line);
        extensions.add(extend);
        return Optional.of(extend.command().get(0));
    }

    private static Duration timeoutOf(String word) {
        long millis = word.matches("\\d{1,2}(\\.\\d{1,3})?") ? Math.round(Double.parseDouble(word) * 1000) : 0;
        require(millis >= 100 && millis <= 25_000, "expected from 0.1 to 25 seconds, found " + word);
        return Duration.ofMillis(millis);
    }

    private ExtendLine extend(Directive line) {
        Words words = new Words(line.text());
        Supplier<String> next = () -> {
            if (!words.hasNext()) {
                throw line.usage();
            }
            return words.next();
        };
        boolean inExtTable = !line.name().startsWith("extend");
        boolean shell = line.name().endsWith("sh");
        int cacheTime = DEFAULT_CACHE_TIME;
        String word = next.get();
        for (; word.startsWith("-"); word = next.get()) {
            if (word.equals("-cacheTime")) {
                int given = number("-cacheTime", next.get(), -1, Integer.MAX_VALUE);
                cacheTime = given == 0 ? DEFAULT_CACHE_TIME : given;
            } else if (word.equals("-execType")) {
                String type = next.get();
                require(type.matches("sh|exec"), "-execType is exec or sh, found " + type);
                shell |= type.equals("sh");
            } else {
                throw line.usage();
            }
        }
        Oid root = ExtendLine.NS_EXTEND;
        if (word.startsWith(".")) {
            require(!inExtTable, line.name() + " takes no OID, in snmpd either; use extend");
            root = oid(word);
            require(!root.equals(ExtendLine.EXT_TABLE), "that OID is extTable's");
            word = next.get();
        }
        int room = Oid.MAX_ARCS - ARCS_AROUND_A_NAME - root.size();
        require(
                !word.isEmpty() && Value.OctetString.of(word).length() <= room,
                "the name must have from 1 to " + room + " bytes");
        ExtendLine read = new ExtendLine(root, word, next.get(), words.rest(), shell, cacheTime, inExtTable);
        check(read.command(), line);
        require(
                extensions.stream()
                        .noneMatch(other ->
                                other.root().equals(read.root()) && other.name().equals(read.name())),
                "an earlier line has the name " + word);
        return read;
    }

    private PassLine pass(Directive line) {
        Matcher parts = PASS.matcher(line.text().strip());
        if (!parts.matches()) {
            throw line.usage();
        }
        int priority = parts.group(1) == null ? DEFAULT_PRIORITY : number("the priority", parts.group(1), 1, 255);
        Oid root = oid(parts.group(2));
        boolean persistent = line.name().equals("pass_persist");
        List<String> command = persistent ? persistentCommand(parts.group(3)) : Words.of(parts.group(3));
        check(command, line);
        require(
                passes.stream().noneMatch(other -> other.root().equals(root) && other.priority() == priority),
                "an earlier line has the same OID and priority");
        return new PassLine(root, priority, command, persistent);
    }

    /** In the arguments of pass_persist, snmpd gives quotes no meaning. */
    private static List<String> persistentCommand(String text) {
        Words words = new Words(text);
        return Stream.concat(
                        Stream.of(words.next()),
                        Pattern.compile("\\s+").splitAsStream(words.rest()).filter(word -> !word.isEmpty()))
                .toList();
    }

    /** The JDK would turn a character that its charset lacks into a question mark, and so run another command. */
    private static void check(List<String> command, Directive line) {
        if (command.isEmpty() || command.get(0).isEmpty()) {
            throw line.usage();
        }
        String all = String.join(" ", command);
        Charset system = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
        require(all.indexOf(0) < 0, "the command has a NUL character");
        require(
                system.newEncoder().canEncode(all)
                        && Charset.defaultCharset().newEncoder().canEncode(all),
                "the command has a character that the locale lacks; start the JVM with LC_ALL=C.UTF-8");
    }

    private static Oid oid(String word) {
        require(word.matches("\\.?\\d[\\d.]*"), "expected an OID in numbers, found " + word);
        return Oid.parse(word.replaceAll("^\\.|\\.$", "")).requireEncodable();
    }

    private static int number(String what, String word, int min, int max) {
        long number = word.matches("-?\\d{1,10}") ? Long.parseLong(word) : Long.MIN_VALUE;
        require(number >= min && number <= max, what + " is from " + min + " to " + max + ", found " + word);
        return (int) number;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
