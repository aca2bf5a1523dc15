package io.mibgraft.mib.read;

import static java.util.Objects.requireNonNull;

import io.mibgraft.smi.Range;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a type with its labels and ranges. It never calls itself, so no nesting is too deep for it. */
final class TypeParser {
    private static final Map<String, String> TWO_WORDS =
            Map.of("OCTET", "STRING", "OBJECT", "IDENTIFIER", "BIT", "STRING", "SEQUENCE", "OF");
    private static final Pattern PLAIN_LABEL = Pattern.compile("[a-z][A-Za-z0-9-]*");
    private static final int MAX_DEPTH = 8;

    private final Cursor in;

    TypeParser(Cursor in) {
        this.in = in;
    }

    TypeText type() throws Cursor.Unreadable {
        int tag = -1;
        if (in.accept("[")) {
            boolean application = in.accept("APPLICATION");
            in.accept("UNIVERSAL");
            int number = in.number().intValue();
            tag = application ? number : tag;
            in.expect("]");
        }
        in.accept("IMPLICIT");
        Token name = name();
        SortedMap<Integer, String> labels = new TreeMap<>();
        if (name.is(TypeText.TABLE)) {
            in.take();
        } else if (name.is(TypeText.ROW) || name.is("CHOICE")) {
            checkMembers(in.between("{", "}"));
        }
        List<Range> ranges = in.peek().is("(") ? ranges() : List.of();
        if (in.peek().is("{")) {
            labels(in.between("{", "}"), labels);
        }
        return new TypeText(name, tag, in.peek().is("(") ? ranges() : ranges, labels);
    }

    private Token name() throws Cursor.Unreadable {
        if (!in.peek().isWord() || in.peek().isIn(DefinitionParser.CLAUSES)) {
            throw in.expected("a type");
        }
        Token name = in.take();
        if (in.peek().is(".") && in.peek(1).isWord()) {
            in.take();
            name = in.take();
        }
        String second = TWO_WORDS.get(name.text());
        return second != null && in.accept(second) ? name.with(name.text() + " " + second) : name;
    }

    /** The columns say all that a SEQUENCE does, so only its commas are looked at. */
    private void checkMembers(List<Token> members) {
        int words = 0;
        int depth = 0;
        for (Token token : members) {
            depth += token.is("(") || token.is("{") ? 1 : token.is(")") || token.is("}") ? -1 : 0;
            if (depth == 0 && token.is(",")) {
                if (words == 0 || token.equals(members.get(members.size() - 1))) {
                    in.faults.warn(token, "there is a comma too many");
                }
                words = 0;
            } else if (depth == 0 && token.isWord() && !TWO_WORDS.containsValue(token.text()) && ++words > 2) {
                in.faults.warn(token, "a comma is missing before " + token);
                words = 1;
            }
        }
    }

    /** A label is whatever stands before a number in brackets. */
    private void labels(List<Token> tokens, SortedMap<Integer, String> labels) {
        if (tokens.isEmpty()) {
            return;
        }
        Cursor list = new Cursor(tokens, in.faults);
        while (!list.atEnd()) {
            Token start = list.peek();
            StringBuilder label = new StringBuilder();
            for (Token before = start;
                    !list.atEnd() && !atNumber(list) && !list.peek().is(",");
                    before = list.take()) {
                label.append(
                                label.length() > 0
                                                && before.isWord()
                                                && list.peek().isWord()
                                        ? " "
                                        : "")
                        .append(list.peek().text());
            }
            if (label.length() == 0 || !atNumber(list)) {
                in.faults.warn(
                        start, start.is(",") ? "there is a comma too many" : "expected label(number), found " + start);
                list.take();
                continue;
            }
            list.take();
            BigInteger number = requireNonNull(Cursor.numberOf(list.take()));
            list.take();
            addLabel(start.with(label.toString()), number, labels);
            Token next = list.peek();
            if (list.accept(",") == list.atEnd()) {
                in.faults.warn(next, list.atEnd() ? "there is a comma too many" : "a comma is missing before " + next);
            }
        }
    }

    private static boolean atNumber(Cursor list) {
        return list.peek().is("(")
                && Cursor.numberOf(list.peek(1)) != null
                && list.peek(2).is(")");
    }

    private void addLabel(Token label, BigInteger number, SortedMap<Integer, String> labels) {
        if (!PLAIN_LABEL.matcher(label.text()).matches()) {
            in.faults.warn(label, "the label " + label + " should be letters and digits, the first in lower case");
        }
        if (number.bitLength() > 31) {
            in.faults.warn(label, "the number of " + label + " does not fit 32 bits with a sign, and is left out");
        } else if (labels.putIfAbsent(number.intValue(), label.text()) != null) {
            in.faults.warn(label, "an earlier label has the number of " + label);
        }
    }

    /** Reads {@code (1..5 | 7)} or {@code (SIZE (0..255))}. One that is faulty is reported, and allows everything. */
    private List<Range> ranges() throws Cursor.Unreadable {
        Token start = in.peek();
        List<Token> tokens = in.between("(", ")");
        if (tokens.stream().takeWhile(token -> token.is("(")).count() > MAX_DEPTH) {
            throw new Cursor.Unreadable(start, "brackets are nested more than " + MAX_DEPTH + " deep");
        }
        tokens.removeIf(token -> token.is("(") || token.is(")") || token.is("SIZE"));
        List<Range> ranges = new ArrayList<>();
        try {
            Cursor list = new Cursor(tokens.isEmpty() ? List.of(start) : tokens, in.faults);
            do {
                long low = bound(list);
                long high = list.accept("..") ? bound(list) : low;
                ranges.add(new Range(Math.min(low, high), Math.max(low, high)));
            } while (list.accept("|") || list.accept(",") || !list.atEnd());
            return ranges;
        } catch (Cursor.Unreadable e) {
            in.faults.warn(e.at, e.getMessage() + "; this range is passed over");
            return List.of();
        }
    }

    private static long bound(Cursor list) throws Cursor.Unreadable {
        if (list.peek().is("MIN") || list.peek().is("MAX")) {
            return list.take().is("MIN") ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return list.number()
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .max(BigInteger.valueOf(Long.MIN_VALUE))
                .longValue();
    }
}
