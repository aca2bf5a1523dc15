package io.mibgraft.access;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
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
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the families of named views. */
final class ViewLines {
    static final String ALL = "_all_";

    /** Each of these is tried whenever a search skips hidden names, so their number is limited. */
    private static final int MAX_MASKED = 1000;

    private final Map<String, List<View.Family>> families = new HashMap<>();
    private final Map<String, Integer> masked = new HashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final Set<String> faulty = new HashSet<>();

    /** Returns the two views that snmpd has without a line. */
    static ViewLines standard() {
        ViewLines views = new ViewLines();
        for (int root = 0; root <= 2; root++) {
            views.add(ALL, new View.Family(Oid.of(root), new BitSet(), true));
            views.add("_none_", new View.Family(Oid.of(root), new BitSet(), false));
        }
        return views;
    }

    static Oid subtreeOf(String word, OidNames names) {
        return names.parse(word.replaceFirst("(?<=.)\\.$", ""));
    }

    void add(String view, View.Family family) {
        if (family.isMasked() && masked.merge(view, 1, Integer::sum) > MAX_MASKED) {
            throw new IllegalArgumentException("a view has at most " + MAX_MASKED + " lines with a mask");
        }
        families.computeIfAbsent(view, first -> new ArrayList<>()).add(family);
    }

    /** Reads a view line. Skipping a faulty line could grant more, so it empties its view, unless it is an "included" line. */
    void view(Directive line, OidNames names, Consumer<Fault> faults) {
        if (!line.attempt(() -> parseView(line, names, faults), faults)
                && !line.text().matches("(?i)\\S+\\s+included\\s.*")) {
            faulty.add(firstWordOf(line));
        }
    }

    private void parseView(Directive line, OidNames names, Consumer<Fault> faults) {
        Deque<String> words = line.words(3, 19);
        String name = AccessWords.name(line, words.remove());
        String type = words.remove();
        boolean included = !type.equalsIgnoreCase("excluded")
                && AccessWords.keyword(line, type, "included", "excluded").equals("included");
        if (name.matches("[\"'].*")) {
            faults.accept(line.warning("as in snmpd, the quotes are part of the view's name"));
        }
        if (included && line.commentInSnmpd().isPresent()) {
            throw new IllegalArgumentException(
                    "snmpd takes the comment for a mask, and skips this line; give the comment a line of its own");
        } else if (words.size() > 2
                && line.text().matches("(\\S+\\s+){3}\\S+.*\\t.*")
                && line.commentInSnmpd().isEmpty()) {
            throw new IllegalArgumentException("snmpd does not take a tab inside a mask");
        }
        Oid subtree = subtreeOf(words.remove(), names);
        View.Family family =
                new View.Family(subtree, wildcardsOf(maskOf(line, String.join(":", words), faults)), included);
        add(name, family);
        declared.add(name);
        if (!included && name.matches("([\"']).*\\1")) {
            add(name.substring(1, name.length() - 1), family); // whoever wrote this wants it hidden there
        }
    }

    private static byte[] maskOf(Directive line, String mask, Consumer<Fault> faults) {
        List<String> parts = Arrays.stream(mask.split("[.:]", -1))
                .filter(part -> !part.isEmpty())
                .map(part -> part.replaceFirst("(?i)^0x", ""))
                .toList();
        if (parts.size() > 32
                || !parts.stream()
                        .allMatch(part -> part.matches(line.inSettings() ? "\\p{XDigit}{1,2}" : "\\p{XDigit}{1,8}"))) {
            throw new IllegalArgumentException("a mask is hex bytes with colons between, such as ff:a0; found " + mask);
        }
        byte[] bytes = new byte[parts.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) HexFormat.fromHexDigits(parts.get(i));
        }
        if (parts.stream().anyMatch(part -> part.length() > 2)) {
            faults.accept(line.warning("as in snmpd, the mask " + mask + " means "
                    + HexFormat.ofDelimiter(":").formatHex(bytes) + "; put a colon between its bytes"));
        }
        return bytes;
    }

    private static BitSet wildcardsOf(byte[] mask) {
        BitSet wildcards = new BitSet();
        wildcards.set(0, 8 * mask.length);
        Bits.in(mask).forEach(wildcards::clear);
        return wildcards;
    }

    /** Reads a notificationFilter line. A faulty one empties its profile. */
    void filter(Directive line, OidNames names, Consumer<Fault> faults) {
        Runnable parse = () -> {
            Deque<String> words = line.words(4, 4);
            String profile = words.remove();
            Oid subtree = subtreeOf(words.remove(), names);
            String mask = words.remove();
            if (!mask.matches("(0x(\\p{XDigit}{2}){1,16})?")) {
                throw line.usage();
            }
            boolean included = AccessWords.keyword(
                            line, words.remove().toLowerCase(Locale.ROOT), "included", "excluded")
                    .equals("included");
            add(
                    profile,
                    new View.Family(subtree, wildcardsOf(HexFormat.of().parseHex(mask.replace("0x", ""))), included));
        };
        if (!line.attempt(parse, faults)) {
            faulty.add(firstWordOf(line));
            families.putIfAbsent(firstWordOf(line), new ArrayList<>());
        }
    }

    /** Returns the first word of a line that may not parse. */
    static String firstWordOf(Directive line) {
        Matcher word = Pattern.compile("\"([^\"]*)\"|'([^']*)'|[\"']?(\\S*)").matcher(line.text());
        word.lookingAt();
        return Stream.of(word.group(1), word.group(2), word.group(3))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    /** Returns each view by its name, without the hidden subtrees. */
    Map<String, View> build(List<Oid> hidden) {
        // A faulty line that names no known view may lack its view name, so it could be meant for any view.
        boolean anyMayBeFaulty = !families.keySet().containsAll(faulty);
        Map<String, View> views = new HashMap<>();
        families.forEach((name, lines) -> views.put(
                name,
                faulty.contains(name)
                                || faulty.contains(name.replaceAll("^[\"']|[\"']$", ""))
                                || (anyMayBeFaulty && declared.contains(name))
                        ? View.NOTHING
                        : new View(lines, hidden)));
        return views;
    }
}
