package io.mibgraft.security;

import io.mibgraft.conf.Directive;
import java.util.Deque;

/** A rocommunity or rwcommunity line, which stands for a com2sec, a group, a view and an access line. */
record CommunityShorthand(String community, String source, Scope scope, boolean writes, String securityName) {
    static boolean is(Directive directive) {
        return directive.name().matches("r[ow]community6?");
    }

    static CommunityShorthand of(Directive directive, OidNames names) {
        Deque<String> words = directive.words(1, 5);
        String community = words.remove();
        String source = words.isEmpty() ? "default" : words.remove();
        // No word of a file can hold a line end, so this name is never one of the user's.
        return new CommunityShorthand(
                community,
                source,
                Scope.of(directive, words, names),
                directive.name().startsWith("rw"),
                "\n" + directive.place());
    }

    /** Returns the context that requests with this community are served in. */
    String context() {
        return scope.context().replaceFirst("\\*$", "");
    }
}
