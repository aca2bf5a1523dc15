package io.mibgraft.doctor;

import io.mibgraft.access.OidNames;
import io.mibgraft.access.Principal;
import io.mibgraft.access.Vacm;
import io.mibgraft.access.View;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentMXBean.ProviderStatus;
import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Oid;
import io.mibgraft.transport.Address;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the usual reasons why a walk shows nothing. Each finding comes with its remedy. */
final class Doctor {
    /** Where snmpd's own objects are. */
    private static final List<Oid> SNMPD_OWN = Stream.of(
                    "2.1.1",
                    "2.1.2",
                    "2.1.3",
                    "2.1.4",
                    "2.1.5",
                    "2.1.6",
                    "2.1.7",
                    "2.1.11",
                    "2.1.25",
                    "2.1.31",
                    "4.1.2021",
                    "4.1.8072.1",
                    "6.3")
            .map(Oid::parse)
            .map(Oid.INTERNET::append)
            .toList();

    private record Served(ProviderStatus provider, Oid root) {}

    private final SubagentMXBean.Status status;
    private final List<ProviderStatus> providers;
    private final List<Served> served;
    private final OidNames names;

    /** Says how the host sets the master's address, which is added to it. */
    private final String addressRemedy;

    private final Set<String> findings = new LinkedHashSet<>();

    Doctor(SubagentMXBean.Status status, List<ProviderStatus> providers, OidNames names, String addressRemedy) {
        this.addressRemedy = addressRemedy;
        this.names = names;
        this.status = status;
        this.providers = providers;
        // A recording has hundreds of regions, and is there to stand in for others.
        this.served = providers.stream()
                .flatMap(provider -> provider.regions().stream()
                        .limit(3)
                        .map(region -> new Served(provider, rootOf(region.region()))))
                .toList();
    }

    private static Oid rootOf(String region) {
        return Oid.parse(region.replaceAll("\\[(\\d+)-\\d+\\]", "$1"));
    }

    /** Takes the master's directives, if they could be read, and its other subagents' regions, if it is ours. */
    List<String> examine(
            Optional<List<Directive>> configuration, Optional<List<MasterMXBean.RegistrationStatus>> others) {
        if (!status.connected()) {
            findings.add("There is no session with " + status.address() + ": " + status.lastError());
            configuration.filter(any -> others.isEmpty()).ifPresent(this::checkSocket);
        }
        if (providers.isEmpty()) {
            findings.add("There is no provider. Run: feature:install agentx-jvm");
        }
        providers.stream()
                .filter(provider -> provider.state() == SubagentMXBean.State.REFUSED)
                .forEach(provider -> findings.add(refusalOf(provider)));
        configuration.ifPresent(this::checkViews);
        configuration.ifPresent(this::checkContexts);
        served.forEach(ours -> checkShadows(ours, others));
        return List.copyOf(findings);
    }

    private static String refusalOf(ProviderStatus provider) {
        String module = provider.module().isEmpty() ? "A provider" : provider.module();
        String remedy = provider.reason().contains("duplicateRegistration")
                ? ". If another JVM serves the same objects, give each JVM a context of its own"
                : "";
        return module + " of " + provider.bundle() + " is refused: " + provider.reason() + remedy;
    }

    private void checkSocket(List<Directive> directives) {
        if (named(directives, "master").noneMatch(line -> line.text().matches("(?i)(agentx|all|yes|on)\\b.*"))) {
            findings.add("snmpd takes no subagents. Add to snmpd.conf:\n    master agentx");
        }
        String sockets = named(directives, "agentxsocket")
                .map(line -> String.join(",", line.words()))
                .reduce(Address.DEFAULT, (earlier, later) -> later);
        if (Arrays.stream(sockets.split(",+", -1)).noneMatch(socket -> isOurs(socket))) {
            findings.add("snmpd listens on " + sockets + ", not on " + status.address()
                    + ". " + addressRemedy
                    + sockets.replaceFirst(",.*", ""));
        }
    }

    private boolean isOurs(String socket) {
        try {
            return Address.parse(socket)
                    .toString()
                    .replace("localhost", "127.0.0.1")
                    .equals(status.address().replace("localhost", "127.0.0.1"));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private void checkContexts(List<Directive> directives) {
        providers.stream()
                .map(ProviderStatus::context)
                .filter(context -> !context.isEmpty()
                        && named(directives, "com2sec.*|r[ow].*|.*access|auth.*")
                                .noneMatch(line -> line.text()
                                        .matches(".*(^|[\\s\"'])" + Pattern.quote(context) + "([\\s\"'].*)?")))
                .forEach(context -> findings.add("No rule names the context " + context
                        + ", so a plain walk misses what is served there. With SNMPv3, give -n " + context
                        + ". For a community, add this, with group, view and access lines for poller:\n    com2sec -Cn "
                        + context + " poller 127.0.0.1 COMMUNITY"));
    }

    private void checkViews(List<Directive> directives) {
        List<Directive> rules =
                named(directives, "r[ow]community6?|r[ow]user|access").toList();
        if (rules.isEmpty()
                && named(directives, "auth(community|user|group|access)|setaccess")
                        .findAny()
                        .isEmpty()) {
            findings.add("No rule lets anybody in. Add:\n    rocommunity public 127.0.0.1");
        }
        rules.forEach(rule -> rule.attempt(() -> checkView(rule, directives), fault -> findings.add(fault.toString())));
    }

    /** Asks the real VACM what a user with this rule's view would see. */
    private void checkView(Directive rule, List<Directive> directives) {
        List<String> words = new ArrayList<>(rule.words());
        int skipped = Math.min(words.size(), words.indexOf("-s") == 0 || words.indexOf("-v") == 0 ? 4 : 2);
        List<String> scope = rule.name().equals("access") && words.size() == 8
                ? List.of("-V", words.get(5))
                : words.subList(skipped, words.size());
        boolean named = scope.size() > 1 && scope.get(0).equals("-V");
        Directive probe = new Directive(
                        "rouser",
                        "probe noauth "
                                + scope.stream()
                                        .limit(named ? 2 : 1)
                                        .map(word -> '"' + word + '"')
                                        .collect(Collectors.joining(" ")),
                        rule.place())
                .asSetting();
        new Vacm()
                .compile(
                        Stream.concat(named(directives, "view"), Stream.of(probe))
                                .toList(),
                        names,
                        fault -> findings.add(fault.toString()))
                .viewsOf(new Principal(Principal.Model.USM, "probe", Principal.Level.NOAUTH), "")
                .ifPresent(views -> served.stream()
                        .filter(ours -> hides(views.read(), ours.root()))
                        .forEach(ours -> findings.add(
                                named
                                        ? "The view " + scope.get(1) + " hides "
                                                + ours.provider().module() + ". Add:\n    view " + scope.get(1)
                                                + " included ." + ours.root()
                                        : "The rule at " + rule.place() + " hides "
                                                + ours.provider().module() + ". Give it an OID above ."
                                                + ours.root())));
    }

    private static boolean hides(View view, Oid root) {
        Oid visible = view.skipFrom(root);
        return visible == null || !root.contains(visible);
    }

    private void checkShadows(Served ours, Optional<List<MasterMXBean.RegistrationStatus>> others) {
        String context = ours.provider().context();
        BiConsumer<String, Oid> shadowed = (owner, root) -> findings.add(owner + " has registered ." + root
                + ", which wins over " + ours.provider().module() + " there. Register that subtree itself, with "
                + MibProvider.PRIORITY + " = 100, or stop the other");
        served.stream()
                .filter(other -> other.provider().context().equals(context)
                        && !other.provider().equals(ours.provider()))
                .filter(other -> wins(other.root(), other.provider().priority(), ours))
                .limit(1)
                .forEach(other -> shadowed.accept(other.provider().module(), other.root()));
        others.stream()
                .flatMap(List::stream)
                .filter(other ->
                        other.context().equals(context) && wins(rootOf(other.region()), other.priority(), ours))
                .limit(1)
                .forEach(other -> shadowed.accept("Session " + other.sessionId(), rootOf(other.region())));
        if (others.isEmpty() && context.isEmpty() && ours.root().size() < 8) {
            SNMPD_OWN.stream()
                    .filter(own -> ours.root().contains(own))
                    .limit(1)
                    .forEach(own -> shadowed.accept("snmpd itself", own));
        }
    }

    private static boolean wins(Oid root, int priority, Served ours) {
        return ours.root().contains(root)
                && (root.size() > ours.root().size()
                        || priority < ours.provider().priority());
    }

    private static Stream<Directive> named(List<Directive> directives, String pattern) {
        return directives.stream().filter(line -> line.name().matches(pattern));
    }
}
