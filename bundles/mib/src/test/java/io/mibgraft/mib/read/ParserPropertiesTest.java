package io.mibgraft.mib.read;

import static io.mibgraft.mib.read.Texts.object;
import static io.mibgraft.mib.read.Texts.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ParserPropertiesTest {
    private static final List<String> GAPS =
            List.of(" ", "\n", "\t\t", "\r\n", " -- it's \"so\n", " ----------\n", "\f", " \u00a0");
    private static final List<String> SYNTAXES = List.of(
            "Integer32 ( 1 .. 5 | 7 )",
            "OCTET STRING ( SIZE ( 0 .. 'ff'H ) )",
            "OBJECT IDENTIFIER",
            "BITS { a ( 0 ) , b ( 1 ) }");
    private static final List<String> SPLINTERS = List.of(
            "{",
            "}",
            "(",
            ")",
            "\"",
            "'",
            "--",
            "::=",
            ",",
            ";",
            "..",
            "END",
            "IMPORTS",
            "MACRO",
            "SYNTAX",
            "INDEX { n0 }",
            "AUGMENTS { n1 }",
            "DEFVAL { { a } }",
            "DEFVAL { '1'B }",
            "OBJECT-TYPE",
            "TRAP-TYPE",
            "SEQUENCE OF",
            "ENTERPRISE",
            "-9999999999999999999999",
            "\0",
            "X DEFINITIONS ::= BEGIN");

    /** Returns the definitions of a random tree, in any order, and fills in what they should give. */
    private static List<String> definitions(Random random, List<String> expected) {
        List<String> oids = new ArrayList<>();
        List<String> definitions = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            int parent = random.nextInt(i + 1) - 1;
            long arc = 100L * (random.nextInt(40_000_000) + 1) + i;
            String value = (parent < 0 ? "acme" : "n" + parent) + " " + arc;
            oids.add((parent < 0 ? "" : oids.get(parent)) + "." + arc);
            expected.add("n" + i + "=" + oids.get(i));
            definitions.add(
                    random.nextBoolean()
                            ? object("n" + i, SYNTAXES.get(random.nextInt(SYNTAXES.size())), value)
                            : "n" + i + " OBJECT IDENTIFIER ::= { " + value + " }\n");
        }
        Collections.shuffle(definitions, random);
        return definitions;
    }

    @Property(seed = "2578", tries = 300)
    void orderLayoutAndCommentsChangeNoOid(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> expected = new ArrayList<>(List.of("acme=", "last=.99"));
        String body = Pattern.compile("\\s+")
                .matcher(String.join("", definitions(random, expected)))
                .replaceAll(gap -> GAPS.get(random.nextInt(GAPS.size())));
        MibLibrary.ReadResult result = Texts.readBody(body);
        assertThat(result.faults()).isEmpty();
        assertThat(tree(result)).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Property(seed = "1155", tries = 3000)
    void damagedTextGivesAResultAndPlacesEachFaultInTheFile(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder body = new StringBuilder(String.join("", definitions(random, new ArrayList<>())));
        for (int cuts = 1 + random.nextInt(12); cuts > 0; cuts--) {
            int at = random.nextInt(body.length());
            body.replace(at, at + random.nextInt(12), " " + SPLINTERS.get(random.nextInt(SPLINTERS.size())) + " ");
        }
        MibLibrary.ReadResult result = Texts.readBody(body.toString());
        long lines = (Texts.HEAD + body + Texts.TAIL).lines().count();
        assertThat(tree(result)).contains("acme=");
        assertThat(result.faults()).allSatisfy(fault -> {
            assertThat((long) fault.line()).isBetween(1L, lines + 1);
            assertThat(fault.column()).isPositive();
        });
    }
}
