package io.mibgraft.security;

import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Oid;
import java.util.Deque;
import java.util.Objects;

/**
 * The end of a shorthand line: {@code [OID | -V VIEW [CONTEXT]]}.
 *
 * @param viewName a named view, or empty for {@code subtree}
 * @param context a name, or a prefix and a star
 */
record Scope(String viewName, Oid subtree, String context) {
    static Scope of(Directive directive, Deque<String> words, OidNames names) {
        String viewName = "";
        Oid subtree = Oid.NULL;
        String first = words.poll();
        if ("-V".equals(first)) {
            viewName = Objects.toString(words.poll(), "");
        } else if (first != null) {
            subtree = names.parse(first);
        }
        if (words.size() > 1 || ("-V".equals(first) && viewName.isEmpty())) {
            throw directive.usage();
        }
        return new Scope(viewName, subtree, words.isEmpty() ? "*" : words.remove());
    }
}
