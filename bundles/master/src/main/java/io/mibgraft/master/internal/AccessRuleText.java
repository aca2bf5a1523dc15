package io.mibgraft.master.internal;

import io.mibgraft.conf.Directive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The access lines as the shell and the doctor show them, with a star in place of anything that may be a community. */
final class AccessRuleText {
    private AccessRuleText() {}

    static List<String> of(List<Directive> directives) {
        List<String> rules = new ArrayList<>();
        directives.forEach(line -> line.attempt(
                () -> shown(line).ifPresent(text -> rules.add(line.name() + " " + text)), reportedBySecurity -> {}));
        return List.copyOf(rules);
    }

    private static Optional<String> shown(Directive line) {
        if (line.name().matches("view|(set|auth)?access|r[ow]user|auth(user|group)")) {
            return Optional.of(line.text());
        } else if (line.name().matches("r[ow]community6?|authcommunity")) {
            List<String> words = List.copyOf(line.words());
            int types = line.name().equals("authcommunity") ? 1 : 0;
            int version = words.size() > types && words.get(types).equalsIgnoreCase("-v") ? 2 : 0;
            return Optional.of("* * " + quoted(words.stream().skip(types + version + 2)));
        } else if (line.name().matches("com2sec(6|unix)?")) {
            return Optional.of(
                    quoted(line.words(3, 5).stream().limit(line.text().startsWith("-Cn") ? 2 : 0)) + " * * *");
        }
        return Optional.empty();
    }

    private static String quoted(Stream<String> words) {
        return String.join(" ", words.map(word -> '"' + word + '"').toList());
    }
}
