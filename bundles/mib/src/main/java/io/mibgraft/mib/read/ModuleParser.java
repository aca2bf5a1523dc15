package io.mibgraft.mib.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the modules in a text, and cuts each into its definitions, so that a faulty one costs no other. */
final class ModuleParser {
    static final Set<String> MACROS = Set.of(
            "OBJECT-TYPE",
            "OBJECT-IDENTITY",
            "MODULE-IDENTITY",
            "NOTIFICATION-TYPE",
            "TRAP-TYPE",
            "OBJECT-GROUP",
            "NOTIFICATION-GROUP",
            "MODULE-COMPLIANCE",
            "AGENT-CAPABILITIES",
            "TEXTUAL-CONVENTION");

    private static final int MAX_TOKENS = 500_000;
    private static final int MAX_HEADER_OID = 64;

    private final Lexer lexer;
    private final MibFaults faults;

    private final Comments comments;

    private ModuleParser(String text, MibFaults faults, boolean strictComments) {
        this.comments = new Comments(text, strictComments);
        this.lexer = new Lexer(text, comments, faults);
        this.faults = faults;
    }

    /** If it is unclear where a comment ends, ASN.1's own rule is used when it gives fewer faults. */
    static List<ModuleSource> parse(String text, MibFaults faults) {
        ModuleParser lenient = new ModuleParser(text, faults, false);
        List<ModuleSource> modules = lenient.modules();
        if (lenient.comments.wereInDoubt()) {
            MibFaults strictFaults = new MibFaults("");
            int gained = sizeOf(new ModuleParser(text, strictFaults, true).modules()) - sizeOf(modules);
            if (gained >= 0
                    && strictFaults.errors() <= faults.errors()
                    && (gained > 0 || strictFaults.errors() < faults.errors())) {
                faults.clear();
                return new ModuleParser(text, faults, true).modules();
            }
        }
        return modules;
    }

    private static int sizeOf(List<ModuleSource> modules) {
        return modules.stream().mapToInt(module -> module.definitions.size()).sum();
    }

    private List<ModuleSource> modules() {
        List<ModuleSource> modules = new ArrayList<>();
        for (Token name = nextHeader(); name != null; name = nextHeader()) {
            modules.add(module(name));
        }
        if (modules.isEmpty()) {
            faults.error(
                    new Token(Token.TokenKind.END, "", 1, 1),
                    "there is no MIB module here; one starts with NAME DEFINITIONS ::= BEGIN");
        }
        return modules;
    }

    /** Returns the names of the modules in a text, and reads no more of it than that takes. */
    static List<String> namesIn(String text) {
        List<String> names = new ArrayList<>();
        int last = text.lastIndexOf("DEFINITIONS");
        if (last >= 0) {
            ModuleParser parser =
                    new ModuleParser(text.substring(0, Math.min(text.length(), last + 4096)), new MibFaults(""), false);
            for (Token name = parser.nextHeader(); name != null; name = parser.nextHeader()) {
                names.add(name.text());
            }
        }
        return names;
    }

    private @Nullable Token nextHeader() {
        while (!lexer.atEnd() && headerLength() == 0) {
            lexer.take();
        }
        if (lexer.atEnd()) {
            return null;
        }
        int length = headerLength();
        Token name = lexer.peek(0);
        IntStream.range(0, length).forEach(each -> lexer.take());
        return name;
    }

    /** Returns how many tokens {@code NAME [{ oid }] DEFINITIONS [words] ::= BEGIN} takes here, or 0. */
    private int headerLength() {
        int at = 1;
        if (!lexer.peek(0).isWord()) {
            return 0;
        }
        if (lexer.peek(at).is("{")) {
            while (at < MAX_HEADER_OID
                    && !lexer.peek(at).is("}")
                    && !lexer.peek(at).is(",")) {
                at++;
            }
            at++;
        }
        if (!lexer.peek(at).is("DEFINITIONS")) {
            return 0;
        }
        int limit = at + 6;
        while (at < limit && !lexer.peek(at).is("BEGIN")) {
            at++;
        }
        return at < limit ? at + 1 : 0;
    }

    private ModuleSource module(Token name) {
        ModuleSource source = new ModuleSource(name, faults);
        while (!atModuleEnd() && !faults.isHopeless() && !source.isFull()) {
            if (lexer.peek(0).is("IMPORTS")) {
                imports(source);
            } else if (lexer.peek(0).is("EXPORTS")) {
                skipPast(";");
            } else if (lexer.peek(1).is("MACRO")) {
                source.lost.add(lexer.peek(0).text());
                skipPast("END");
            } else if (lexer.peek(0).is(";") || lexer.peek(0).is(",")) {
                faults.warn(lexer.peek(0), lexer.take() + " does not belong here");
            } else {
                DefinitionParser.parse(source, definition());
            }
        }
        source.addNamedArcs();
        if (source.isFull()) {
            faults.error(
                    name,
                    name + " has over " + ModuleSource.MAX_DEFINITIONS + " definitions, and the rest is left out");
        } else if (!lexer.peek(0).is("END") && !faults.isHopeless()) {
            faults.warn(lexer.peek(0), "the module " + name + " has no END; the file may be cut short");
        }
        return source;
    }

    private boolean atModuleEnd() {
        return lexer.atEnd()
                || (lexer.peek(0).text().equalsIgnoreCase("END")
                        && lexer.peek(0).isWord()
                        && lexer.peek(1).kind() == Token.TokenKind.END)
                || (lexer.peek(0).is("END") && !lexer.peek(1).is("("))
                || headerLength() > 0;
    }

    private void skipPast(String word) {
        boolean found = false;
        while (!found && !lexer.atEnd()) {
            found = lexer.take().is(word);
        }
    }

    private void imports(ModuleSource source) {
        List<Token> names = new ArrayList<>();
        Token before = lexer.take();
        while (!atImportsEnd() && !atModuleEnd() && !atDefinition(true) && names.size() < MAX_TOKENS) {
            Token token = lexer.take();
            if (token.is("FROM") && lexer.peek(0).isWord()) {
                if (before.is(",")) {
                    faults.warn(before, "there is a comma too many");
                }
                Token module = lexer.take();
                names.forEach(name -> source.imports.putIfAbsent(name.text(), module));
                names.clear();
                if (lexer.peek(0).is("{")) {
                    skipPast("}");
                }
            } else if (token.isWord()) {
                if (!names.isEmpty() && !before.is(",")) {
                    faults.warn(token, "a comma is missing before " + token);
                }
                names.add(token);
            } else if (!token.is(",") || before.is(",") || names.isEmpty()) {
                faults.warn(token, token + " does not belong here");
            }
            before = token;
        }
        if (!names.isEmpty()) {
            faults.warn(names.get(0), "no FROM follows " + names.get(0));
        }
        if (lexer.peek(0).is(";")) {
            lexer.take();
        } else {
            faults.warn(lexer.peek(0), "a semicolon is missing after the imports");
        }
    }

    /** Some vendors put a semicolon after each module that they import from. */
    private boolean atImportsEnd() {
        return lexer.peek(0).is(";") && !lexer.peek(2).is(",") && !lexer.peek(2).is("FROM");
    }

    /** Takes the tokens up to the end of a value, or the start of the next definition. */
    private List<Token> definition() {
        List<Token> tokens = new ArrayList<>(List.of(lexer.take()));
        boolean inValue = false;
        while (!atModuleEnd() && !atDefinition(false) && !lexer.peek(0).is("IMPORTS") && !atValueAfterType(tokens)) {
            Token token = lexer.take();
            if (tokens.size() < MAX_TOKENS) {
                tokens.add(token);
            }
            if (token.is("::=") && lexer.peek(0).kind() == Token.TokenKind.NUMBER) {
                tokens.add(lexer.take());
                break;
            } else if (inValue && token.is("}")) {
                break;
            }
            inValue |= token.is("::=") && lexer.peek(0).is("{");
        }
        return tokens;
    }

    /** A type has no value, so a word and an assignment after it start a definition that lacks its OBJECT IDENTIFIER. */
    private boolean atValueAfterType(List<Token> tokens) {
        return tokens.size() > 2
                && tokens.get(1).is("::=")
                && tokens.get(2).isWord()
                && lexer.peek(0).isWord()
                && lexer.peek(1).is("::=");
    }

    /** Among imports, a name before a macro's may also be two imports that lack their comma. */
    private boolean atDefinition(boolean amongImports) {
        Token first = lexer.peek(0);
        Token second = lexer.peek(1);
        if (!first.isWord() || first.is("SYNTAX") || first.is("WRITE-SYNTAX") || first.is("FROM")) {
            return false;
        } else if (second.isIn(MACROS)) {
            return !amongImports || lexer.peek(2).isIn(DefinitionParser.CLAUSES);
        } else if (second.is("::=")) {
            return !first.is("IDENTIFIER")
                    && (lexer.peek(2).isWord() || lexer.peek(2).is("["));
        }
        return second.is("MACRO")
                || (second.is("OBJECT")
                        && lexer.peek(2).is("IDENTIFIER")
                        && lexer.peek(3).is("::="));
    }
}
