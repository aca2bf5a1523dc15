package io.mibgraft.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Oid;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A line such as rocommunity or authuser, which stands for com2sec, group, view and access lines. Their names are made up
 * as in snmpd, because other lines can use the same names.
 *
 * @param subject the community, the user or the group
 * @param model null for any
 * @param subtree what the view is to include, unless the line names a view
 */
record Shorthand(
        String subject,
        String source,
        String securityName,
        String group,
        Principal.@Nullable Model model,
        Principal.Level level,
        Set<String> viewTypes,
        String view,
        Optional<Oid> subtree,
        String context,
        boolean prefix) {
    private static final Set<String> FOR_COMMUNITIES =
            Set.of("rocommunity", "rwcommunity", "rocommunity6", "rwcommunity6", "authcommunity");

    static boolean is(Directive line) {
        return isForCommunity(line) || line.name().matches("(ro|rw|auth)user|(?i:authgroup)");
    }

    static boolean isForCommunity(Directive line) {
        return FOR_COMMUNITIES.contains(line.name());
    }

    /** Reads the line that is the {@code number}th shorthand, counted from 1. */
    static Shorthand of(Directive line, int number, OidNames names) {
        try {
            return parse(line, number, names);
        } catch (IllegalArgumentException e) {
            // In a line with its words out of order, any plain word may be the community.
            boolean quotesAWord = isForCommunity(line)
                    && line.mentions().stream()
                            .anyMatch(word -> !word.contains("::")
                                    && String.valueOf(e.getMessage()).contains('"' + word + '"'));
            throw quotesAWord
                    ? new IllegalArgumentException("a word is no known type, version or OID; "
                            + line.usage().getMessage())
                    : e;
        }
    }

    private static Shorthand parse(Directive line, int number, OidNames names) {
        if (line.name().matches(".*[A-Z].*")) {
            throw new IllegalArgumentException("write authgroup in lower case; snmpd takes this for authuser");
        }
        Deque<String> words = line.words(line.name().startsWith("auth") ? 2 : 1, 9);
        Set<String> types = line.name().startsWith("auth")
                ? AccessWords.viewTypes(line, words.remove())
                : line.name().startsWith("rw") ? Set.of("read", "write") : Set.of("read");
        boolean community = isForCommunity(line);
        Principal.Model model = community ? null : Principal.Model.USM;
        if (words.element().equals(community ? "-v" : "-s")) {
            if (words.size() < 3) {
                throw line.usage();
            }
            words.remove();
            String word = words.remove();
            model = AccessWords.model(line, community && word.matches("(?i)1|2c") ? "v" + word : word);
            if (community && model != Principal.Model.V1 && model != Principal.Model.V2C) {
                throw line.usage();
            }
        }
        String subject = words.remove();
        String second = Objects.toString(words.poll(), community ? "default" : "auth");
        String scope = words.poll();
        boolean namesView = "-V".equals(scope);
        if (words.size() > (namesView ? 2 : 1)
                || (namesView && (words.isEmpty() || words.element().isEmpty()))) {
            throw line.usage();
        } else if (namesView && !line.inSettings() && !line.text().matches(".*\\s-V .*")) {
            throw new IllegalArgumentException("snmpd needs -V without quotes, and a space after it");
        }
        // A name from the settings must not meet one of the user's. No line of snmpd.conf can have a line end in a
        // name.
        String own = line.inSettings() ? "\n" : "";
        String view = namesView
                ? plain(line, words.remove())
                : scope == null ? ViewLines.ALL : own + (community ? "viewComm" : "viewUSM") + number;
        String context = plain(line, Objects.toString(words.poll(), "*"));
        String securityName = community ? own + "comm" + number : AccessWords.name(line, line.reread(subject, '"'));
        if (community && !line.inSettings() && second.matches("|#.*|.*[\\s\"'\\\\].*")) {
            throw line.usage();
        }
        return new Shorthand(
                community ? line.reread(subject, '\'') : securityName,
                community ? second : "",
                securityName,
                line.name().equals("authgroup")
                        ? plain(line, subject)
                        : community ? "grp" + securityName : line.inSettings() ? own + subject : groupOf(subject),
                model,
                community ? Principal.Level.NOAUTH : Principal.Level.of(second),
                types,
                view,
                Optional.ofNullable(namesView ? null : scope).map(oid -> ViewLines.subtreeOf(oid, names)),
                context.replaceFirst("\\*$", ""),
                context.endsWith("*"));
    }

    static String groupOf(String user) {
        return "grp"
                + new String(user.getBytes(UTF_8), ISO_8859_1)
                        .replaceFirst("(?s)(.{28}).*", "$1")
                        .replaceAll("[^A-Za-z0-9]", "_");
    }

    /** snmpd copies these words into a generated line without quotes, so a word with a space would be split there. */
    private static String plain(Directive line, String word) {
        if (!line.inSettings() && word.matches("#.*|.*[\\s\"'\\\\].*")) {
            throw new IllegalArgumentException(
                    "snmpd cannot take a space, a quote or a backslash in a view, group or context here");
        }
        return AccessWords.name(line, word);
    }
}
