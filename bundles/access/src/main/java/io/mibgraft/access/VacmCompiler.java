package io.mibgraft.access;

import io.mibgraft.access.Principal.Level;
import io.mibgraft.access.Principal.Model;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds one {@link Vacm.VacmTable}, taking the lines in order as snmpd does. */
final class VacmCompiler {
    /** A group's entries are searched for each request. */
    private static final int MAX_ENTRIES = 10_000;

    private final OidNames names;
    private final Consumer<Fault> faults;
    private final ViewLines views = ViewLines.standard();
    private final ViewLines filters = new ViewLines();
    private final Map<String, List<AccessEntry>> groups = new HashMap<>();
    private final Map<Vacm.Member, Vacm.Membership> members = new HashMap<>();
    private final List<Oid> hidden = new ArrayList<>();
    private final Set<String> faultyGroups = new HashSet<>();
    private final Set<String> faultyMembers = new HashSet<>();
    private boolean faultyGroupLine;
    private boolean readOnly;
    private boolean shut;
    private int shorthands;

    VacmCompiler(OidNames names, Consumer<Fault> faults) {
        this.names = names;
        this.faults = faults;
    }

    Vacm.VacmTable compile(List<Directive> directives) {
        directives.forEach(this::apply);
        groups.keySet().removeIf(group -> shut || faultyGroups.contains(group));
        members.replaceAll((member, membership) -> faultyMembers.contains(member.securityName())
                ? new Vacm.Membership("", membership.declared())
                : membership);
        groups.remove("");
        if (readOnly) {
            groups.values()
                    .forEach(entries -> entries.replaceAll(entry -> entry.changedBy(
                            new AccessEntry("", entry.prefix(), null, Level.NOAUTH, Map.of("write", "\n")))));
        }
        return new Vacm.VacmTable(
                members,
                groups,
                views.build(hidden),
                filters.build(List.of()),
                faultyGroupLine ? View.NOTHING : View.of(Oid.NULL));
    }

    private void apply(Directive line) {
        switch (line.name()) {
            case "view" -> views.view(line, names, faults);
            case "notificationfilter" -> filters.filter(line, names, faults);
            case "group" -> {
                if (!line.attempt(() -> group(line), faults)) {
                    faultyGroupLine = true;
                    faultyMembers.addAll(line.mentions());
                }
            }
            case "access", "setaccess" -> {
                if (!line.attempt(() -> access(line), faults)) {
                    faultyGroups.add(ViewLines.firstWordOf(line));
                }
            }
            case "authaccess" -> {
                if (!line.attempt(() -> authAccess(line), faults)) {
                    faultyGroups.addAll(line.mentions());
                }
            }
            case "override" -> override(line);
            case "proxy" ->
                line.attempt(
                        () -> proxy(line),
                        fault -> faults.accept(line.warning(
                                "it is not implemented, and its subtree is not hidden: " + fault.reason())));
            case "injecthandler" -> {
                if (line.mentions().contains("read_only")) {
                    readOnly = true;
                    faults.accept(
                            line.warning("it is not implemented, so every SET is refused; use a view in its place"));
                }
            }
            case "vacmview", "vacmgroup", "vacmaccess", "vacmauthaccess" -> {
                shut = true;
                faults.accept(
                        new Fault(
                                line,
                                "snmpd's stored rules are not implemented, so nobody gets in; write them as view, group and access lines"));
            }
            default -> {
                if (Shorthand.is(line)) {
                    shorthand(line, ++shorthands);
                }
            }
        }
    }

    /** snmpd serves another value there, which may be meant to hide the real one. The type null is always meant to. */
    private void override(Directive line) {
        String[] words = line.text().replaceFirst("^-rw\\s+", "").split("\\s+", 3);
        boolean deletes = words.length > 1 && words[1].equalsIgnoreCase("null");
        String effect = deletes ? "nobody gets in" : "every SET is refused";
        if (line.attempt(
                () -> hidden.add(names.parse(words[0].replaceFirst("^([\"'])(.*)\\1$", "$2"))),
                fault -> faults.accept(new Fault(line, fault.reason() + "; until that is corrected, " + effect)))) {
            faults.accept(line.warning("it is not implemented, so that object is hidden from everybody"));
        } else {
            readOnly = true;
            shut |= deletes;
        }
    }

    private void proxy(Directive line) {
        Optional<Oid> replaced = ProxyLine.replacedBy(line, names);
        replaced.ifPresent(hidden::add);
        faults.accept(line.warning("it is not implemented"
                + replaced.map(subtree -> ", so " + subtree + " is hidden from everybody")
                        .orElse(", and is ignored")
                + "; connect that agent through AgentX, or remove the line"));
    }

    private void group(Directive line) {
        Deque<String> words = line.words(3, 3);
        String group = AccessWords.name(line, words.remove());
        join(
                line,
                new Vacm.Member(AccessWords.model(line, words.remove()), AccessWords.name(line, words.remove())),
                new Vacm.Membership(group, true));
    }

    private void join(Directive line, Vacm.Member member, Vacm.Membership membership) {
        if (member.securityName().isEmpty() || membership.group().isEmpty()) {
            throw line.usage();
        }
        Vacm.Membership earlier = members.putIfAbsent(member, membership);
        if (earlier != null && !earlier.group().equals(membership.group())) {
            faults.accept(line.warning("it has no effect: "
                    + (earlier.declared()
                            ? "that name is in the group " + earlier.group()
                            : "a line such as rouser has given that name its rights")
                    + " already, and a name can be in one group only"));
        }
    }

    private void access(Directive line) {
        boolean whole = line.name().equals("access");
        Deque<String> words = whole ? line.words(8, 8) : line.words(7, 7);
        String group = unquoted(line, words.remove());
        String context = unquoted(line, words.remove().replaceFirst("^(\"\"|'')$", ""));
        Model model = AccessWords.model(line, words.remove());
        Level level = Level.of(words.remove());
        boolean prefix = AccessWords.keyword(line, words.remove(), "exact", "prefix", "0")
                .equals("prefix");
        words.forEach(view -> AccessWords.name(line, view));
        if (whole) {
            add(
                    group,
                    new AccessEntry(
                            context,
                            prefix,
                            model,
                            level,
                            Map.of("read", words.remove(), "write", words.remove(), "notify", words.remove())));
        } else {
            String type = AccessWords.keyword(line, words.remove(), "read", "write", "notify", "log", "execute", "net");
            set(group, new AccessEntry(context, prefix, model, level, Map.of(type, words.remove())));
        }
    }

    private void authAccess(Directive line) {
        Deque<String> words = line.words(3, 7);
        Set<String> types = AccessWords.viewTypes(line, words.remove());
        String group = unquoted(line, words.remove());
        Model model = null;
        if (words.element().equalsIgnoreCase("-s") && words.size() > 2) {
            words.remove();
            model = AccessWords.model(line, words.remove());
        }
        String view = AccessWords.name(line, words.remove());
        Level level =
                Level.of(Objects.toString(words.poll(), model == Model.V1 || model == Model.V2C ? "noauth" : "auth"));
        if (words.size() > 1 || view.equals("-s") || "".equals(words.peek())) {
            throw line.usage();
        }
        String context = unquoted(line, Objects.toString(words.poll(), ""));
        set(
                group,
                new AccessEntry(
                        context.replaceFirst("\\*$", ""), context.endsWith("*"), model, level, viewsOf(types, view)));
    }

    /** With the quotes kept, the line would name another group or context, and its restriction would not apply. */
    private static String unquoted(Directive line, String word) {
        if (!line.inSettings() && word.matches("[\"'].*")) {
            throw new IllegalArgumentException("snmpd takes quotes here for a part of the name; leave them out");
        }
        return AccessWords.name(line, word);
    }

    private void shorthand(Directive line, int number) {
        boolean community = Shorthand.isForCommunity(line);
        boolean sound = line.attempt(
                () -> expand(line, Shorthand.of(line, number, names)),
                community ? reportedByCommunities -> {} : faults);
        if (!sound && line.name().equalsIgnoreCase("authgroup")) {
            faultyGroups.addAll(line.mentions());
        }
        if (!sound && !community && !line.name().equals("authgroup")) {
            faultyMembers.addAll(line.mentions());
            line.mentions().forEach(user -> faultyGroups.add(Shorthand.groupOf(user)));
        }
    }

    private void expand(Directive line, Shorthand shorthand) {
        Vacm.Membership membership = new Vacm.Membership(shorthand.group(), false);
        if (Shorthand.isForCommunity(line)) {
            Stream.of(Model.V1, Model.V2C)
                    .filter(model -> shorthand.model() == null || shorthand.model() == model)
                    .forEach(model -> join(line, new Vacm.Member(model, shorthand.securityName()), membership));
        } else if (!line.name().equals("authgroup")) {
            join(line, new Vacm.Member(shorthand.model(), shorthand.securityName()), membership);
        }
        shorthand
                .subtree()
                .ifPresent(subtree -> views.add(shorthand.view(), new View.Family(subtree, new BitSet(), true)));
        Set<String> types = shorthand.viewTypes();
        AccessEntry entry = new AccessEntry(
                shorthand.context(),
                shorthand.prefix(),
                shorthand.model(),
                shorthand.level(),
                viewsOf(types, shorthand.view()));
        if (types.equals(Set.of("read")) || types.equals(Set.of("read", "write"))) {
            add(shorthand.group(), entry);
        } else if (!types.isEmpty()) {
            set(shorthand.group(), entry);
        }
    }

    private static Map<String, String> viewsOf(Set<String> types, String view) {
        Map<String, String> views = new HashMap<>();
        types.forEach(type -> views.put(type, view));
        return views;
    }

    private void add(String group, AccessEntry entry) {
        List<AccessEntry> entries = groups.computeIfAbsent(group, first -> new ArrayList<>());
        if (entries.size() >= MAX_ENTRIES) {
            throw new IllegalArgumentException("a group has at most " + MAX_ENTRIES + " access lines");
        }
        int position = entries.size();
        while (position > 0 && AccessEntry.ORDER.compare(entries.get(position - 1), entry) > 0) {
            position--;
        }
        entries.add(position, entry);
    }

    /** Changes the entry that a request with this context, model and level would get, or else adds one. */
    private void set(String group, AccessEntry change) {
        List<AccessEntry> entries = groups.getOrDefault(group, List.of());
        int best = AccessEntry.best(entries, change.context(), change.model(), change.level());
        if (best < 0) {
            add(group, change);
        } else {
            entries.set(best, entries.get(best).changedBy(change));
        }
    }
}
