package io.mibgraft.javaagent.legacy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An {@code snmp.acl}. As in the JDK's agent, the inform block and the filters of traps are read and have no effect. */
public final class AclFile {
    private static final int MAX_LINES = 10_000;
    private static final String COMMUNITY = "[a-zA-Z0-9](?:[\\w-]{0,253}[a-zA-Z0-9])?";

    private record AccessRule(List<String> communities, boolean writes, List<AclHost> managers) {}

    private record Receivers(String community, List<AclHost> hosts) {}

    private final AclTokens tokens;
    private final List<AccessRule> rules;
    private final List<Receivers> traps;

    private AclFile(String text) {
        tokens = new AclTokens(text);
        rules = block("acl", this::rule);
        traps = block("trap", this::trap);
        block("inform", () -> receivers("inform-community"));
        if (!tokens.peek().isEmpty()) {
            throw tokens.fault("expected the blocks acl, trap and inform, in this order and each at most once");
        } else if (rules.isEmpty() && traps.isEmpty()) {
            throw new IllegalArgumentException("it has no rule, so nobody would be let in");
        }
    }

    /** Reads the text, or throws {@link IllegalArgumentException} with the line and the cause. It looks no name up. */
    public static AclFile parse(String text) {
        return new AclFile(text);
    }

    private <T> List<T> block(String name, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        if (tokens.take(name)) {
            tokens.expect("=", "{");
            while (tokens.take("{")) {
                items.add(item.get());
                tokens.expect("}");
            }
            tokens.expect("}");
        }
        return items;
    }

    private AccessRule rule() {
        List<String> communities = tokens.list("communities", AclFile::community);
        tokens.expect("access", "=");
        boolean writes = tokens.take("read-write");
        if (!writes && !tokens.take("read-only")) {
            throw tokens.fault("expected read-only or read-write");
        }
        return new AccessRule(communities, writes, tokens.list("managers", AclHost::manager));
    }

    private Receivers trap() {
        Receivers receivers = receivers("trap-community");
        while (tokens.take("{")) {
            tokens.expect("enterprise", "=");
            tokens.read(word -> matching("\"[^\"\n]*\"", word, "a name in quotes"));
            tokens.expect("trap-num", "=");
            do {
                tokens.read(word -> matching("[0-9-]+", word, "a trap's number"));
            } while (tokens.take(",") || tokens.peek().matches("[0-9-]+"));
            tokens.expect("}");
        }
        return receivers;
    }

    private Receivers receivers(String key) {
        tokens.expect(key, "=");
        return new Receivers(tokens.read(AclFile::community), tokens.list("hosts", AclHost::host));
    }

    private static String community(String word) {
        return matching(COMMUNITY, word, "a community of at most 255 letters and digits, with - and _ only inside");
    }

    private static String matching(String pattern, String word, String expected) {
        if (!word.matches(pattern)) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return word;
    }

    /** Returns the lines of snmpd.conf. A manager has the most that any rule gives it, and the first line wins, so writers go first. */
    List<String> directives(int trapPort) {
        long count = rules.stream()
                        .mapToLong(rule -> (long) rule.communities().size()
                                * rule.managers().size())
                        .sum()
                + traps.stream().mapToLong(trap -> trap.hosts().size()).sum();
        if (count > MAX_LINES) {
            throw new IllegalArgumentException(
                    "it has over " + MAX_LINES + " pairs of a community and a host; use subnets");
        }
        return Stream.concat(
                        rules.stream()
                                .sorted(Comparator.comparing(rule -> !rule.writes()))
                                .flatMap(AclFile::linesOf),
                        traps.stream()
                                .flatMap(trap -> trap.hosts().stream()
                                        .map(host -> "trap2sink " + host.sink(trapPort) + " " + trap.community())))
                .distinct()
                .toList();
    }

    private static Stream<String> linesOf(AccessRule rule) {
        return rule.managers().stream()
                .flatMap(manager -> manager.sources().stream())
                .flatMap(source -> rule.communities().stream()
                        .map(community -> (rule.writes() ? "rwcommunity" : "rocommunity")
                                + (source.contains(":") ? "6 " : " ") + community + " " + source));
    }
}
