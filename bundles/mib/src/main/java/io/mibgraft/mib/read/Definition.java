package io.mibgraft.mib.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One assignment as it is written, with its names not yet looked up. */
final class Definition {
    /** A part of an OID's value: a name, a number, or {@code name(number)}, whose number is otherwise negative. */
    record Arc(Token name, long number) {}

    final ModuleSource source;
    final Token name;

    /** The macro, such as OBJECT-TYPE; empty for a plain OID or type. */
    String macro = "";

    boolean isType;

    @Nullable
    TypeText syntax;

    List<Arc> value = List.of();

    /** The clauses that hold one word or string, by keyword. */
    final Map<String, Token> clauses = new HashMap<>(4);

    /** The clauses that hold something in braces, by keyword. */
    final Map<String, List<Token>> lists = new HashMap<>(2);

    boolean implied;

    /** Where the parent's name is defined twice, the definition that came last before this one. */
    @Nullable
    Definition redefinedParent;

    Definition(ModuleSource source, Token name) {
        this.source = source;
        this.name = name;
    }

    String clause(String keyword) {
        return clauses.getOrDefault(keyword, Token.NOWHERE).text();
    }

    List<Token> list(String keyword) {
        return lists.getOrDefault(keyword, List.of());
    }
}
