package io.mibgraft.security;

import static java.util.Objects.requireNonNull;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.security.Principal.Level;
import io.mibgraft.security.Principal.Model;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.bits.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds one {@link Vacm.Table}. */
final class VacmCompiler {
    private final OidNames names;
    private final Consumer<Fault> faults;
    private final Map<String, List<View.Family>> families = new HashMap<>();
    private final Map<String, List<Vacm.Access>> groups = new HashMap<>();
    private final Map<Vacm.Member, String> memberships = new HashMap<>();
    private final Set<String> faultyViews = new HashSet<>();
    private final Set<String> faultyGroups = new HashSet<>();
    private boolean faultyMembership;

    VacmCompiler(OidNames names, Consumer<Fault> faults) {
        this.names = names;
        this.faults = faults;
    }

    Vacm.Table compile(List<Directive> directives) {
        for (Directive line : directives) {
            if (line.name().equals("view") && !line.attempt(() -> view(line), faults)) {
                faultyViews.add(subjectOf(line));
            }
        }
        for (Directive line : directives) {
            if (line.name().equals("group")) {
                faultyMembership |= !line.attempt(() -> group(line), faults);
            } else if (line.name().equals("access") && !line.attempt(() -> access(line), faults)) {
                faultyGroups.add(subjectOf(line));
            } else if (line.name().matches("r[ow]user")) {
                line.attempt(() -> user(line), faults);
            } else if (CommunityShorthand.is(line)) {
                line.attempt(() -> community(CommunityShorthand.of(line, names)), reportedByCommunities -> {});
            }
        }
        groups.keySet().removeAll(faultyGroups);
        Map<Vacm.Member, List<Vacm.Access>> rights = new HashMap<>();
        memberships.forEach((member, group) -> rights.put(member, List.copyOf(groups.getOrDefault(group, List.of()))));
        return new Vacm.Table(
                Map.copyOf(rights),
                memberships.keySet().stream()
                        .filter(member ->
                                !requireNonNull(memberships.get(member)).startsWith("\n"))
                        .collect(Collectors.toSet()),
                faultyMembership ? View.NOTHING : View.of(Oid.NULL));
    }

    /** Returns the first word of a line that may not parse. */
    private static String subjectOf(Directive line) {
        Matcher word = Pattern.compile("\"([^\"]*)\"|'([^']*)'|[\"']?(\\S*)").matcher(line.text());
        word.lookingAt();
        return Stream.of(word.group(1), word.group(2), word.group(3))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    private void view(Directive line) {
        Deque<String> words = line.words(3, 4);
        String name = words.remove();
        boolean included = choice(words.remove(), Map.of("included", true, "excluded", false));
        Oid subtree = names.parse(words.remove());
        BitSet wildcards = words.isEmpty() ? new BitSet() : wildcardsOf(words.remove());
        families.computeIfAbsent(name, first -> new ArrayList<>()).add(new View.Family(subtree, wildcards, included));
    }

    private static BitSet wildcardsOf(String mask) {
        String[] octets = mask.replaceAll("(?i)0x", "").split("[.:]", -1);
        if (octets.length > 16 || !Arrays.stream(octets).allMatch(octet -> octet.matches("\\p{XDigit}{1,2}"))) {
            throw new IllegalArgumentException(
                    "a mask is up to 16 hex bytes with colons between, such as ff:a0; found " + mask);
        }
        BitSet wildcards = new BitSet();
        wildcards.set(0, 8 * octets.length);
        Bits.in(HexFormat.of()
                        .parseHex(Arrays.stream(octets)
                                .map(octet -> octet.length() == 1 ? "0" + octet : octet)
                                .collect(Collectors.joining())))
                .forEach(wildcards::clear);
        return wildcards;
    }

    private View viewNamed(String name) {
        // A faulty line that names no known view may have lost its name, and may be meant for any.
        return faultyViews.contains(name) || !families.keySet().containsAll(faultyViews)
                ? View.NOTHING
                : new View(families.getOrDefault(name, List.of()));
    }

    private void group(Directive line) {
        Deque<String> words = line.words(3, 3);
        String group = words.remove();
        String earlier = memberships.putIfAbsent(new Vacm.Member(modelOf(words.remove()), words.remove()), group);
        if (earlier != null && !earlier.equals(group)) {
            throw new IllegalArgumentException(
                    "that name is in the group " + earlier + " already, and can be in one only");
        }
    }

    private void access(Directive line) {
        Deque<String> words = line.words(8, 8);
        String group = words.remove();
        String context = words.remove();
        String model = words.remove();
        Level level = Level.of(words.remove());
        boolean prefix = choice(words.remove(), Map.of("exact", false, "0", false, "prefix", true));
        Vacm.Views views =
                new Vacm.Views(viewNamed(words.remove()), viewNamed(words.remove()), viewNamed(words.remove()));
        grant(
                group,
                new Vacm.Access(context, prefix, model.equalsIgnoreCase("any") ? null : modelOf(model), level, views));
    }

    private void user(Directive line) {
        Deque<String> words = line.words(1, 7);
        Model model = Model.USM;
        if ("-s".equals(words.peek()) && words.size() > 2) {
            words.remove();
            model = choice(words.remove(), Map.of("usm", Model.USM, "tsm", Model.TSM));
        }
        Vacm.Member member = new Vacm.Member(model, words.remove());
        Level level = words.isEmpty() ? Level.AUTH : Level.of(words.remove());
        Scope scope = Scope.of(line, words, names);
        if (memberships.putIfAbsent(member, "\n" + line.place()) != null) {
            throw new IllegalArgumentException("an earlier line gives this user its rights, and there can be one only");
        }
        grant("\n" + line.place(), scope, level, line.name().equals("rwuser"));
    }

    private void community(CommunityShorthand line) {
        memberships.put(new Vacm.Member(Model.V1, line.securityName()), line.securityName());
        memberships.put(new Vacm.Member(Model.V2C, line.securityName()), line.securityName());
        grant(line.securityName(), line.scope(), Level.NOAUTH, line.writes());
    }

    private void grant(String group, Scope scope, Level level, boolean writes) {
        View view = scope.viewName().isEmpty() ? View.of(scope.subtree()) : viewNamed(scope.viewName());
        Vacm.Views views = new Vacm.Views(view, writes ? view : View.NOTHING, View.NOTHING);
        grant(
                group,
                new Vacm.Access(
                        scope.context().replaceFirst("\\*$", ""),
                        scope.context().endsWith("*"),
                        null,
                        level,
                        views));
    }

    private void grant(String group, Vacm.Access access) {
        groups.computeIfAbsent(group, first -> new ArrayList<>()).add(access);
    }

    private static Model modelOf(String word) {
        return choice(word, Map.of("v1", Model.V1, "v2c", Model.V2C, "usm", Model.USM, "tsm", Model.TSM));
    }

    private static <T> T choice(String word, Map<String, T> choices) {
        T chosen = choices.get(word.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new IllegalArgumentException(
                    "expected one of " + new TreeSet<>(choices.keySet()) + ", found \"" + word + "\"");
        }
        return chosen;
    }
}
