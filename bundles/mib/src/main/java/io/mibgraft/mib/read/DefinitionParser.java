package io.mibgraft.mib.read;

import io.mibgraft.smi.Oid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one definition. Clauses may come in any order, and SMIv1's beside SMIv2's. */
final class DefinitionParser {
    private static final Set<String> TEXTS = Set.of(
            "DESCRIPTION",
            "REFERENCE",
            "UNITS",
            "DISPLAY-HINT",
            "LAST-UPDATED",
            "ORGANIZATION",
            "CONTACT-INFO",
            "REVISION",
            "PRODUCT-RELEASE");
    private static final Set<String> WORDS = Set.of("MAX-ACCESS", "ACCESS", "STATUS");
    private static final Set<String> LISTS = Set.of("INDEX", "AUGMENTS", "OBJECTS", "VARIABLES", "NOTIFICATIONS");

    static final Set<String> CLAUSES = Stream.of(TEXTS, WORDS, LISTS, Set.of("SYNTAX", "DEFVAL", "ENTERPRISE"))
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private final Cursor in;
    private final Definition definition;

    private DefinitionParser(ModuleSource source, List<Token> tokens) {
        in = new Cursor(tokens, source.faults);
        definition = new Definition(source, in.take());
    }

    /** Adds the definition to its module, or reports why not. */
    static void parse(ModuleSource source, List<Token> tokens) {
        DefinitionParser parser = new DefinitionParser(source, tokens);
        Token name = parser.definition.name;
        try {
            parser.definition();
            source.add(parser.definition);
        } catch (Cursor.Unreadable e) {
            source.lost.add(name.text());
            source.faults.error(e.at, e.getMessage() + (name.isWord() ? "; " + name + " is left out" : ""));
        }
    }

    private void definition() throws Cursor.Unreadable {
        Token name = definition.name;
        if (!name.isWord()) {
            throw new Cursor.Unreadable(name, "expected the name of a definition, found " + name);
        }
        if (in.peek().is("TEXTUAL-CONVENTION")
                || (in.peek().is("::=") && !in.peek(1).is("{"))) {
            type();
        } else {
            value();
        }
        if (name.text().contains("_") || !Character.isLetter(name.text().charAt(0))) {
            in.faults.warn(name, name + " should start with a letter, and have no underscore");
        } else if (definition.isType == Character.isLowerCase(name.text().charAt(0))) {
            in.faults.warn(
                    name, name + " should start with a " + (definition.isType ? "capital" : "lower-case letter"));
        }
    }

    private void type() throws Cursor.Unreadable {
        definition.isType = true;
        in.accept("::=");
        if (in.accept("TEXTUAL-CONVENTION")) {
            clauses();
        } else {
            definition.syntax = new TypeParser(in).type();
        }
        if (definition.syntax == null) {
            throw in.expected("SYNTAX");
        }
        if (!in.atEnd()) {
            in.faults.warn(in.peek(), in.peek() + " does not belong here");
        }
    }

    private void value() throws Cursor.Unreadable {
        if (in.peek().isIn(ModuleParser.MACROS)) {
            definition.macro = in.take().text();
            clauses();
        } else if (in.accept("OBJECT")) {
            in.expect("IDENTIFIER");
        } else if (!in.peek().is("::=")) {
            throw in.expected("OBJECT-TYPE, OBJECT IDENTIFIER or their like");
        }
        in.expect("::=");
        if (!definition.macro.equals("TRAP-TYPE") || in.peek().is("{")) {
            definition.value = arcs();
        } else if (definition.value.isEmpty()) {
            throw new Cursor.Unreadable(definition.name, "a TRAP-TYPE needs an ENTERPRISE");
        } else {
            // RFC 3584 §2.1.2
            definition.value = Stream.concat(
                            definition.value.stream(),
                            Stream.of(new Definition.Arc(Token.NOWHERE, 0), new Definition.Arc(Token.NOWHERE, arc())))
                    .toList();
        }
        if (definition.macro.equals("OBJECT-TYPE") && definition.syntax == null) {
            in.faults.add(definition.name, MibFault.Loss.DETAIL, definition.name + " has no SYNTAX that can be read");
        }
        if (definition.clauses.containsKey("MAX-ACCESS")
                ? definition.clause("STATUS").equals("mandatory")
                : definition.clauses.containsKey("ACCESS")
                        && definition.clause("STATUS").equals("current")) {
            in.faults.warn(definition.name, definition.name + " mixes the clauses of SMIv1 and SMIv2");
        }
    }

    private void clauses() {
        // Their other clauses refine objects that are defined elsewhere.
        boolean conformance =
                definition.macro.equals("MODULE-COMPLIANCE") || definition.macro.equals("AGENT-CAPABILITIES");
        boolean lost = false;
        while (!in.atEnd() && !in.peek().is("::=")) {
            Token keyword = in.take();
            try {
                if (keyword.isIn(conformance ? TEXTS : CLAUSES)) {
                    lost = false;
                    clause(keyword.text());
                } else if (!conformance && !lost) {
                    lost = true;
                    in.faults.warn(keyword, keyword + " is no clause, and is passed over up to the next");
                }
            } catch (Cursor.Unreadable e) {
                lost = true;
                in.faults.warn(e.at, e.getMessage() + "; this " + keyword.text() + " is passed over");
            }
        }
    }

    private void clause(String keyword) throws Cursor.Unreadable {
        if (keyword.equals("SYNTAX")) {
            definition.syntax = new TypeParser(in).type();
        } else if (keyword.equals("DEFVAL")) {
            definition.lists.put(keyword, in.between("{", "}"));
        } else if (keyword.equals("ENTERPRISE")) {
            definition.value = in.peek().is("{") ? arcs() : List.of(new Definition.Arc(in.take(), -1));
        } else if (LISTS.contains(keyword)) {
            definition.lists.put(keyword.equals("VARIABLES") ? "OBJECTS" : keyword, names());
        } else if (in.peek().kind() == (TEXTS.contains(keyword) ? Token.TokenKind.STRING : Token.TokenKind.WORD)) {
            definition.clauses.putIfAbsent(keyword, in.take());
        } else {
            throw in.expected(TEXTS.contains(keyword) ? "a string" : "a word");
        }
    }

    private List<Token> names() throws Cursor.Unreadable {
        List<Token> names = new ArrayList<>();
        Token before = Token.NOWHERE;
        for (Token token : in.between("{", "}")) {
            if (token.is("IMPLIED")) {
                definition.implied = true;
            } else if ((token.is("STRING") || token.is("IDENTIFIER")) && !names.isEmpty()) {
                names.set(names.size() - 1, before.with(before.text() + " " + token.text()));
            } else if (token.isWord() && !token.is("SIZE")) {
                if (before.isWord() && !before.is("IMPLIED")) {
                    in.faults.warn(token, "a comma is missing before " + token);
                }
                names.add(token);
            } else if (token.is(",") && (before.is(",") || names.isEmpty())) {
                in.faults.warn(token, "there is a comma too many");
            }
            before = token;
        }
        if (before.is(",")) {
            in.faults.warn(before, "there is a comma too many");
        }
        return names;
    }

    private List<Definition.Arc> arcs() throws Cursor.Unreadable {
        in.expect("{");
        List<Definition.Arc> arcs = new ArrayList<>();
        while (arcs.isEmpty() || !in.accept("}")) {
            if (in.peek().isWord() && in.peek(1).is(".") && in.peek(2).isWord()) {
                definition.source.imports.putIfAbsent(in.peek(2).text(), in.take()); // MODULE.name
                in.take();
            } else if (!arcs.isEmpty() && (in.peek().is(",") || in.peek().is("."))) {
                in.faults.warn(in.peek(), in.take() + " does not belong in an OID");
            } else if (!in.peek().isWord()) {
                arcs.add(new Definition.Arc(Token.NOWHERE, arc()));
            } else if (in.peek(1).is("(")) {
                Token name = in.take();
                in.take();
                arcs.add(new Definition.Arc(name, arc()));
                in.expect(")");
            } else {
                arcs.add(new Definition.Arc(in.take(), -1));
            }
            if (arcs.size() > Oid.MAX_ARCS) {
                throw new Cursor.Unreadable(in.peek(), "an OID has at most " + Oid.MAX_ARCS + " arcs");
            }
        }
        Definition.Arc only = arcs.get(0);
        // Alone, name(1) can only be meant as name 1.
        return arcs.size() == 1
                        && only.name().isWord()
                        && only.number() >= 0
                        && !only.name().is(definition.name.text())
                ? List.of(new Definition.Arc(only.name(), -1), new Definition.Arc(Token.NOWHERE, only.number()))
                : arcs;
    }

    private long arc() throws Cursor.Unreadable {
        Token token = in.peek();
        BigInteger arc = in.number();
        if (arc.signum() < 0 || arc.bitLength() > 32) {
            throw new Cursor.Unreadable(token, "an arc is from 0 to " + Oid.MAX_ARC + ", found " + token);
        }
        return arc.longValue();
    }
}
