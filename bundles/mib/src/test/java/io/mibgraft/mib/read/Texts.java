package io.mibgraft.mib.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Small modules to read. */
final class Texts {
    static final String HEAD =
            "A-MIB DEFINITIONS ::= BEGIN\nIMPORTS OBJECT-TYPE, enterprises, Integer32 FROM SNMPv2-SMI;\nacme OBJECT IDENTIFIER ::= { enterprises 32473 }\n";
    static final String TAIL = "\nlast OBJECT IDENTIFIER ::= { acme 99 }\nEND\n";

    private Texts() {}

    static MibLibrary.ReadResult read(String text) {
        return new MibLibrary(List.of()).parse("a.mib", text.getBytes(UTF_8));
    }

    /** Reads definitions that start on line 4. */
    static MibLibrary.ReadResult readBody(String body) {
        return read(HEAD + body + TAIL);
    }

    static String object(String name, String syntax, String value) {
        return name + " OBJECT-TYPE\n SYNTAX " + syntax
                + "\n MAX-ACCESS read-only\n STATUS current\n DESCRIPTION \"Text.\"\n ::= { " + value + " }\n";
    }

    /** Returns each node as its name, an equals sign, and its OID from the documentation number on. */
    static List<String> tree(MibLibrary.ReadResult result) {
        return result.modules().stream()
                .flatMap(module -> module.nodes().stream())
                .map(node -> node.name() + "=" + node.oid().toString().replace("1.3.6.1.4.1.32473", ""))
                .toList();
    }
}
