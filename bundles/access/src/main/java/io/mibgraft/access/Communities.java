package io.mibgraft.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Value.OctetString;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The service that turns a community and its source into a security name and a context. */
public class Communities implements SecurityService {
    /** What a community stands for. */
    public record Match(String securityName, String context) {}

    /** The rules in force. Immutable. */
    public static final class CommunityTable {
        /** Lets nobody in. */
        public static final CommunityTable EMPTY = new CommunityTable(Map.of(), Optional.empty());

        private final Map<OctetString, List<CommunityRule>> rules;

        private final Optional<OctetString> standIn;

        private CommunityTable(Map<OctetString, List<CommunityRule>> rules, Optional<OctetString> standIn) {
            this.rules = rules;
            this.standIn = standIn;
        }

        /** Returns a table that takes every community without a rule for this one. */
        public CommunityTable takingUnknownFor(String community) {
            return new CommunityTable(rules, Optional.of(OctetString.of(community)));
        }

        /** Applies the first rule that fits. The source is a network address, or the Unix socket that was asked on. */
        public Optional<Match> match(byte[] community, SocketAddress source) {
            OctetString sent = OctetString.of(community);
            for (CommunityRule rule :
                    rules.getOrDefault(rules.containsKey(sent) ? sent : standIn.orElse(sent), List.of())) {
                if (rule.source().test(source)) {
                    return Optional.ofNullable(rule.match());
                }
            }
            return Optional.empty();
        }
    }

    /** A rule without a match denies. */
    private record CommunityRule(
            String community,
            Predicate<SocketAddress> source,
            @Nullable Match match) {}

    /** A community's rules are searched for each request. */
    private static final int MAX_RULES = 10_000;

    private static final int MAX_COMMUNITY = 255;

    /**
     * Compiles com2sec, rocommunity and the related directives; host names are looked up now. The first rule that fits wins, so
     * leaving a faulty one out could let a later, wider one apply. It denies its community instead.
     */
    public CommunityTable compile(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        Map<OctetString, List<CommunityRule>> rules = new HashMap<>();
        Set<SourceAddresses.IpVersion> shut = EnumSet.noneOf(SourceAddresses.IpVersion.class);
        int shorthands = 0;
        for (Directive line : directives) {
            shorthands += Shorthand.is(line) ? 1 : 0;
            if (!line.name().matches("com2sec(6|unix)?") && !Shorthand.isForCommunity(line)) {
                continue;
            }
            int number = shorthands;
            Set<SourceAddresses.IpVersion> families = SourceAddresses.IpVersion.of(line.name());
            Set<SourceAddresses.IpVersion> open = EnumSet.copyOf(families);
            open.removeAll(shut);
            if (!line.attempt(
                    () -> add(rules, ruleOf(line, number, names, faults), SourceAddresses.any(open)), faults)) {
                line.mentions()
                        .forEach(word ->
                                rulesOf(rules, word).add(new CommunityRule(word, SourceAddresses.any(families), null)));
                if (line.text().matches(".*[\"'\\\\].*")) {
                    shut.addAll(families); // which word was meant for the community is anybody's guess
                }
            }
        }
        return new CommunityTable(rules, Optional.empty());
    }

    private static List<CommunityRule> rulesOf(Map<OctetString, List<CommunityRule>> rules, String community) {
        String sendable = community.substring(0, Math.min(community.length(), OctetString.MAX_LENGTH / 4));
        return rules.computeIfAbsent(OctetString.of(sendable), first -> new ArrayList<>());
    }

    private static void add(
            Map<OctetString, List<CommunityRule>> rules, CommunityRule rule, Predicate<SocketAddress> open) {
        List<CommunityRule> earlier = rulesOf(rules, rule.community());
        if (earlier.size() >= MAX_RULES) {
            throw new IllegalArgumentException("a community has at most " + MAX_RULES + " lines");
        }
        earlier.add(new CommunityRule(
                rule.community(), source -> rule.source().test(source) && open.test(source), rule.match()));
    }

    private static CommunityRule ruleOf(Directive line, int number, OidNames names, Consumer<Fault> faults) {
        if (Shorthand.is(line)) {
            Shorthand shorthand = Shorthand.of(line, number, names);
            if (!line.words().contains(shorthand.subject())) {
                faults.accept(
                        line.warning(
                                "as in snmpd, the community ends at a single quote, and loses its backslashes twice; com2sec keeps them"));
            }
            return rule(
                    line,
                    shorthand.subject(),
                    shorthand.source(),
                    new Match(shorthand.securityName(), shorthand.context()));
        }
        Deque<String> words = line.words(3, 5);
        String context = "";
        if (words.size() == 5
                && (line.inSettings()
                        ? words.remove().equalsIgnoreCase("-Cn")
                        : words.remove().equals("-Cn"))) {
            context = AccessWords.name(line, words.remove());
        }
        if (words.size() != 3 || words.element().isEmpty() || words.element().equals("-Cn")) {
            throw line.usage();
        }
        Match match = new Match(AccessWords.name(line, words.remove()), context);
        return rule(line, words.removeLast(), words.remove(), match);
    }

    private static CommunityRule rule(Directive line, String community, String source, Match match) {
        if (community.isEmpty() || community.equals("COMMUNITY")) {
            throw new IllegalArgumentException("the community is empty, or is the placeholder COMMUNITY");
        } else if (!line.inSettings() && community.getBytes(UTF_8).length > MAX_COMMUNITY) {
            throw new IllegalArgumentException("a community has at most " + MAX_COMMUNITY + " bytes");
        }
        boolean denies = source.startsWith("!");
        return new CommunityRule(
                community, SourceAddresses.parse(line, source.substring(denies ? 1 : 0)), denies ? null : match);
    }
}
