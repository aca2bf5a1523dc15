package io.mibgraft.access;

import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Reads snmpd's {@code proxy [-Cn CONTEXT] [OPTIONS] HOST OID [REMOTE_OID]}. */
final class ProxyLine {
    /** A shorter subtree, such as .1.3, lies around snmpd's own objects, and those keep answering. */
    private static final int FEWEST_ARCS = 7;

    private ProxyLine() {}

    /** Returns the subtree of the default context where snmpd serves the other agent's objects in place of its own. */
    static Optional<Oid> replacedBy(Directive line, OidNames names) {
        Deque<String> words = line.words();
        List<String> operands = new ArrayList<>();
        while (!words.isEmpty()) {
            String word = words.remove();
            if (word.equals("-Cn")) {
                return Optional.empty();
            } else if (word.matches("-[^dhHV]|-3[mMkK]")) {
                words.poll(); // the option's value
            } else if (!word.startsWith("-")) {
                operands.add(word);
            }
        }
        if (operands.size() < 2) {
            throw new IllegalArgumentException("expected proxy [-Cn CONTEXT] [OPTIONS] HOST OID [REMOTE_OID]");
        }
        return Optional.of(names.parse(operands.get(1))).filter(subtree -> subtree.size() >= FEWEST_ARCS);
    }
}
