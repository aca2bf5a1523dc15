package io.mibgraft.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.net.SocketAddress;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The service that turns a community and its source into a security name and a context. */
@Component
public final class Communities implements Guard {
    /** What a community stands for. */
    public record Match(String securityName, String context) {}

    /** The rules in force. Immutable. */
    public static final class Table {
        /** Lets nobody in. */
        public static final Table EMPTY = new Table(List.of());

        private final List<Rule> rules;

        private Table(List<Rule> rules) {
            this.rules = rules;
        }

        /** Applies the first rule that fits. The source is a network address, or the Unix socket that was asked on. */
        public Optional<Match> match(byte[] community, SocketAddress source) {
            for (Rule rule : rules) {
                if (rule.accepts().test(community) && rule.source().test(source)) {
                    return Optional.ofNullable(rule.match());
                }
            }
            return Optional.empty();
        }
    }

    /** A rule without a match denies. */
    private record Rule(
            Predicate<byte[]> accepts,
            Predicate<SocketAddress> source,
            @Nullable Match match) {}

    /**
     * Compiles com2sec, rocommunity and their kin; host names are looked up now. The first rule that fits wins, so
     * leaving a faulty one out could let a later, wider one apply. It denies its community instead.
     */
    public Table compile(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        List<Rule> rules = new ArrayList<>();
        for (Directive directive : directives) {
            boolean ours = directive.name().matches("com2sec(6|unix)?") || CommunityShorthand.is(directive);
            if (ours && !directive.attempt(() -> rules.add(ruleOf(directive, names)), faults)) {
                String[] words = directive.text().replaceAll("[\"']", "").split("\\s+", -1);
                boolean plain = !directive.text().matches(".*[\"'\\\\].*");
                Predicate<byte[]> named = Arrays.stream(words)
                        .map(Communities::is)
                        .reduce(Predicate::or)
                        .orElseThrow();
                rules.add(new Rule(plain ? named : any -> true, Sources.ofFamily(directive.name()), null));
            }
        }
        return new Table(List.copyOf(rules));
    }

    private static Rule ruleOf(Directive directive, OidNames names) {
        if (CommunityShorthand.is(directive)) {
            CommunityShorthand shorthand = CommunityShorthand.of(directive, names);
            return rule(
                    directive,
                    shorthand.community(),
                    shorthand.source(),
                    new Match(shorthand.securityName(), shorthand.context()));
        }
        Deque<String> words = directive.words(3, 5);
        String context = "";
        if (words.size() == 5 && words.remove().equalsIgnoreCase("-Cn")) {
            context = words.remove();
        }
        if (words.size() != 3) {
            throw directive.usage();
        }
        Match match = new Match(words.remove(), context);
        return rule(directive, words.removeLast(), words.remove(), match);
    }

    private static Rule rule(Directive directive, String community, String source, Match match) {
        if (community.isEmpty() || community.equals("COMMUNITY")) {
            throw new IllegalArgumentException("the community is empty, or is the placeholder COMMUNITY");
        }
        boolean denies = source.startsWith("!");
        return new Rule(
                is(community),
                Sources.parse(directive.name(), source.substring(denies ? 1 : 0)),
                denies ? null : match);
    }

    private static Predicate<byte[]> is(String community) {
        byte[] expected = community.getBytes(UTF_8);
        return given -> MessageDigest.isEqual(given, expected);
    }
}
