package io.mibgraft.itests.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes snmpd.conf files of access rules from a seed. Few names are used, so that the lines meet. */
final class Configurations {
    static final List<String> COMMUNITIES = List.of("red", "two words", "a$b");
    static final List<String> SOURCES = List.of("127.0.0.1", "127.0.0.9", "127.9.9.9", "::1");
    static final List<String> USERS = List.of("ann", "bob");
    static final List<String> PHRASES = List.of("oldphrase", "pass$word1");
    static final String PRIVACY = "privacyphrase";

    private final Random random;

    /** Whether the file may have mistakes and odd spellings. */
    private final boolean sloppy;

    private Configurations(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        sloppy = random.nextInt(5) < 2;
    }

    static List<String> of(long seed) {
        return new Configurations(seed).lines();
    }

    /** Tells whether a seed's file may have mistakes. Any other file is one that the manual promises to read as snmpd does. */
    static boolean isSloppy(long seed) {
        return new Configurations(seed).sloppy;
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        repeat(
                lines,
                4,
                () -> line(
                        "view",
                        odd(any("v", "v", "v", "w", "_all_"), "\"v\"", "none"),
                        odd(any("included", "included", "excluded"), "EXCLUDED", "Included", "exclude"),
                        oid(),
                        any("", "", "", mask())));
        repeat(
                lines,
                3,
                () -> line("com2sec", any("", "", "", "", "-Cn lab"), any("sec", "sec", "ann"), source(), community()));
        repeat(
                lines,
                1,
                () -> any(
                        line("com2sec6", any("sec", "ann"), source6(), community()),
                        line(
                                any("rocommunity6", "rwcommunity6"),
                                community(),
                                any("", source6(), source6() + " " + scope()))));
        repeat(
                lines,
                5,
                () -> line(
                        "group",
                        group(),
                        odd(any("v1", "v2c", "v2c", "usm"), "V2C", "any", "USM"),
                        any("sec", "sec", "ann", "bob")));
        repeat(lines, 4, () -> line("access", group(), context(), model(), level(), match(), view(), view(), view()));
        repeat(
                lines,
                3,
                () -> line(
                        "createUser",
                        user(),
                        "SHA",
                        any("oldphrase", "pass\\$word1", "\"oldphrase\"", "'pass$word1'"),
                        any("", "AES " + PRIVACY)));
        repeat(
                lines,
                2,
                () -> line(
                        any("rocommunity", "rwcommunity", "authcommunity " + types()),
                        any("", "", "", "", "-v 1", "-v 2c"),
                        community(),
                        any("", source(), source() + " " + scope())));
        repeat(
                lines,
                2,
                () -> line(
                        any("rouser", "rwuser", "authuser " + types()),
                        any("", "", "-s usm"),
                        user(),
                        any("", level(), level() + " " + scope())));
        repeat(
                lines,
                1,
                () -> any(
                        line("setaccess", group(), context(), model(), level(), match(), any("read", "write"), view()),
                        line("authaccess", types(), group(), any("", "-s v2c", "-s usm"), view(), any("", level())),
                        line(
                                "authgroup",
                                types(),
                                any("", "-s v2c", "-s usm"),
                                group(),
                                any("", level(), level() + " " + scope()))));
        if (random.nextInt(10) == 0) {
            lines.add(any(
                    "[snmp] disableSNMPv1 yes",
                    "[snmp] disableSNMPv1 yes\ndisableSNMPv1 no",
                    "[snmp] disableSNMPv3 yes",
                    "sourceFilterType blocklist\nsourceFilterAddress 127.0.0.9",
                    "sourceFilterType acceptlist\nsourceFilterAddress 127.0.0.1\nsourceFilterAddress ::1"));
        }
        Collections.shuffle(lines, random);
        return lines.stream().flatMap(String::lines).toList();
    }

    private void repeat(List<String> lines, int most, Supplier<String> line) {
        Stream.generate(line)
                .limit(Math.max(random.nextInt(most + 1), random.nextInt(most + 1)))
                .forEach(lines::add);
    }

    private String line(String name, String... arguments) {
        List<String> words = new ArrayList<>(
                Arrays.stream(arguments).filter(word -> !word.isEmpty()).toList());
        if (isOdd()) {
            words.remove(random.nextInt(words.size()));
        }
        String capitals = name.equals("authgroup") ? odd(name, "AUTHGROUP") : name.toUpperCase(Locale.ROOT);
        String spelled = name.contains(" ") ? name : odd(any(name, name, capitals), '"' + name + '"', name + '"');
        return any("", "", " \t") + spelled + " " + String.join(any(" ", " ", "  ", odd(" ", "\t")), words)
                + odd("", " # a comment", " more");
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private boolean isOdd() {
        return sloppy && random.nextInt(40) == 0;
    }

    private String odd(String usual, String... others) {
        return sloppy && random.nextInt(20) == 0 ? any(others) : usual;
    }

    private String community() {
        return odd(
                any("red", "red", "red", "\"red\"", "'two words'", "two\\ words", "a\\$b"),
                "two words",
                "\"red",
                "r\\\\ed");
    }

    private String source() {
        return odd(
                any(
                        "default",
                        "default",
                        "127.0.0.1",
                        "127.0.0.9",
                        "127.0.0.0/24",
                        "127.0.0/24",
                        "127.0.0.0/255.0.0.0",
                        "127.0.0.8/29",
                        "!127.0.0.9",
                        "localhost"),
                "127.011.011.011",
                "127.9",
                "127.0.0.1/8",
                "DEFAULT",
                "0x7f.0.0.9",
                "127.0.0.0/0",
                "0.0.0.0/0");
    }

    private String source6() {
        return odd(
                any("default", "::1", "::1/128", "::/0", "::/127", "::2", "!::1", "0:0:0:0:0:0:0:1"),
                "[::1]",
                "::1/64",
                "::/ffff::",
                "127.0.0.1",
                "::1/129");
    }

    private String user() {
        return any("ann", "bob", "\"ann\"");
    }

    private String group() {
        return odd(any("g", "g", "h"), "\"g\"", "grpann", "G");
    }

    private String view() {
        return odd(any("v", "v", "v", "w", "_all_", "none"), "\"v\"", "V", "_none_", "\"\"");
    }

    private String context() {
        return odd(any("\"\"", "\"\"", "\"\"", "lab"), "''", "*");
    }

    private String model() {
        return odd(any("any", "any", "v1", "v2c", "usm"), "ANY", "v3");
    }

    private String level() {
        return odd(any("noauth", "noauth", "auth", "priv"), "noAuthNoPriv", "authPriv", "AUTH", "authNoPriv");
    }

    private String match() {
        return odd(any("exact", "prefix"), "0", "EXACT");
    }

    private String types() {
        return odd(any("read", "read,write", "write", "notify,read"), "READ", "read,wirte", "log");
    }

    private String scope() {
        return any(oid(), "-V " + view()) + any("", "", "", odd(" lab", " \"\"", " *", " l*"));
    }

    private String oid() {
        return odd(
                any(
                        ".1",
                        ".1",
                        ".1.3.6.1.2.1",
                        "1.3.6.1.2.1.1",
                        ".1.3.6.1.2.1.1.4",
                        ".1.3.6.1.2.1.1.4.0",
                        ".1.3.6.1.2.1.1.5.",
                        ".1.3.6.1.2.1.11",
                        ".1.3.6.1.2.1.9.6.0",
                        ".1.3.6.1.6"),
                ".1.3.6.1.2.01",
                ".1.3.6.1.2.1.013",
                ".1..3",
                ".1.3.6.1.2.1.0x1",
                "iso");
    }

    private String mask() {
        return odd(
                any("80", "ff", "fd", "fe", "ff:00", "fe:80", "fc.00", "0xfd", "fc00"), "f", "FF:G0", "ff 00", "\"\"");
    }
}
