package io.mibgraft.mib.read;

import static io.mibgraft.mib.read.Texts.object;
import static io.mibgraft.mib.read.Texts.read;
import static io.mibgraft.mib.read.Texts.readBody;
import static io.mibgraft.mib.read.Texts.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What vendors publish is read, with a warning where SMI forbids it. */
class VendorHabitsTest {
    static Stream<Arguments> habits() {
        return Stream.of(
                arguments(object("a_b", "Integer32", "acme 1"), "a_b=.1", "underscore"),
                arguments(object("Fan", "Integer32", "acme 1"), "Fan=.1", "lower-case"),
                arguments(object("3com", "Integer32", "acme 1"), "3com=.1", "start with a letter"),
                arguments(object("a", "INTEGER { n/a(0), up(1) }", "acme 1"), "a=.1", "\"n/a\""),
                arguments(object("a", "INTEGER { up(1) down(2) }", "acme 1"), "a=.1", "comma is missing"),
                arguments(object("a", "INTEGER { up(1), down(2), }", "acme 1"), "a=.1", "comma too many"),
                arguments("Row ::= SEQUENCE { a OCTET STRING b INTEGER }", "last=.99", "comma is missing"),
                arguments("Row ::= SEQUENCE { a INTEGER (1..2), }", "last=.99", "comma too many"),
                arguments(
                        object("a", "Integer32", "acme 1").replace("current", "mandatory"), "a=.1", "SMIv1 and SMIv2"),
                arguments(object("a", "Integer32", "acme 1").replace("MAX-", ""), "a=.1", "SMIv1 and SMIv2"),
                arguments(object("a", "DisplayString", "acme 1"), "a=.1", "SNMPv2-TC::DisplayString is taken"),
                arguments(object("a", "Counter", "mib-2 1000"), "a=1.3.6.1.2.1.1000", "SNMPv2-SMI::mib-2 is taken"),
                arguments(object("a", "Integer32", "Acme 1"), "a=.1", "A-MIB::acme is taken"),
                arguments("-----\n" + object("a", "Integer32", "acme 1"), "a=.1", "odd run of dashes"),
                arguments("-- this -- is all comment\n" + object("a", "Integer32", "acme 1"), "a=.1", "a second --"),
                arguments(
                        object("a", "Integer32", "acme 1").replace("Text.", "A \"quoted\" word."),
                        "a=.1",
                        "is no clause"),
                arguments(object("a", "counter32", "acme 1"), "a=.1", "SNMPv2-SMI::Counter32 is taken"),
                arguments(
                        object("a", "Integer32", "acme 1") + object("a", "Integer32", "acme 2") + "b ::= { a 1 }",
                        "b=.2.1",
                        "already"),
                arguments("a OBJECT-IDENTIFIER ::= { acme 1 };", "a=.1", "two words"));
    }

    @ParameterizedTest
    @MethodSource("habits")
    void aHabitDrawsAWarningAndLosesNothing(String body, String node, String warning) {
        MibLibrary.ReadResult result = readBody(body);
        assertThat(result.hasErrors()).as("%s", result.faults()).isFalse();
        assertThat(tree(result)).contains(node, "last=.99");
        assertThat(result.faults().toString()).contains(warning);
    }

    @Test
    void whatSmiAllowsDrawsNone() {
        MibLibrary.ReadResult result =
                readBody(object("child", "Integer32", "parent 1").replace("Text.", "a -- b, and ::= { x 1 }")
                        + "-- a comment that ends -- parent OBJECT IDENTIFIER ::= { acme named(5) 6 }\n"
                        + "------\nother OBJECT IDENTIFIER--comment\n::= { named 7 }\n"
                        + "alarm TRAP-TYPE ENTERPRISE acme VARIABLES { child } ::= 3");
        assertThat(result.faults()).isEmpty();
        assertThat(tree(result))
                .containsExactly(
                        "acme=", "alarm=.0.3", "named=.5", "parent=.5.6", "child=.5.6.1", "other=.5.7", "last=.99");
        assertThat(result.modules().get(0).node("child").orElseThrow().description())
                .isEqualTo("a -- b, and ::= { x 1 }");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a OBJECT IDENTIFIER ::= { acme -- why -- 1 }",
                "-- why -- a OBJECT-TYPE SYNTAX Integer ::= { acme 1 }",
                "---- a OBJECT IDENTIFIER\n::= { acme 1 }",
                "a OBJECT IDENTIFIER ::= { acme (1) }",
                "T ::= INTEGER\na ::= { acme 1 }",
                "-- a stray\rline end\na OBJECT IDENTIFIER ::= { acme 1 }"
            })
    void whatNetSnmpReadsInSilenceHasTheSameOid(String body) {
        MibLibrary.ReadResult result = readBody(body);
        assertThat(result.faults()).isEmpty();
        assertThat(tree(result)).containsExactly("acme=", "a=.1", "last=.99");
    }

    @Test
    void anUnknownTypeCostsNoOid() {
        MibLibrary.ReadResult result = readBody(object("a", "Unsigned64", "acme 1"));
        assertThat(tree(result)).contains("a=.1");
        assertThat(result.hasErrors()).isTrue();
        assertThat(result.forOidsAlone().faults())
                .singleElement()
                .asString()
                .contains("warning: \"Unsigned64\" is neither");
    }

    @Test
    void labelsKeepTheirSpelling() {
        MibNode node = readBody(object("a", "INTEGER { n/a(0), 10Mbps(1) not used(-2), }", "acme 1"))
                .modules()
                .get(0)
                .node("a")
                .orElseThrow();
        assertThat(node.type().orElseThrow().syntax().labels())
                .isEqualTo(Map.of(0, "n/a", 1, "10Mbps", -2, "not used"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IMPORTS enterprises OBJECT-TYPE FROM SNMPv2-SMI;",
                "IMPORTS enterprises, FROM SNMPv2-SMI;",
                "IMPORTS enterprises FROM SNMPv2-SMI",
                "IMPORTS OBJECT-TYPE FROM RFC-1212; enterprises FROM RFC1155-SMI;",
                "IMPORTS enterprises FROM GONE-SMI;",
                ""
            })
    void faultyImportsDrawAWarning(String imports) {
        MibLibrary.ReadResult result = read(
                "A-MIB DEFINITIONS ::= BEGIN " + imports + " acme OBJECT IDENTIFIER ::= { enterprises 32473 } END");
        assertThat(result.faults()).isNotEmpty().noneMatch(MibFault::isError);
        assertThat(tree(result)).containsExactly("acme=");
    }

    @Test
    void aFileMayHoldSeveralModulesThatImportFromEachOther() {
        MibLibrary.ReadResult result =
                read("B-MIB DEFINITIONS ::= BEGIN IMPORTS acme FROM A-MIB; b OBJECT IDENTIFIER ::= { acme 2 } END\n"
                        + Texts.HEAD + Texts.TAIL);
        assertThat(result.faults()).isEmpty();
        assertThat(tree(result)).containsExactly("b=.2", "acme=", "last=.99");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true,CRLF", "ISO-8859-1,false,LF", "UTF-16LE,true,CRLF", "UTF-16BE,false,LF", "UTF-8,false,CR"})
    void anyEncodingAndLineEndGivesTheSameModule(String charset, boolean mark, String lineEnd) {
        String text = Texts.HEAD + "-- 20 \u00b0C\n"
                + object("a", "Integer32", "acme 1").replace("Text.", "In \u00b0C,\n   caf\u00e9.") + Texts.TAIL;
        byte[] saved = ((mark ? "\uFEFF" : "")
                        + text.replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n")))
                .getBytes(Charset.forName(charset));
        MibLibrary.ReadResult result = new MibLibrary(List.of()).parse("a.mib", saved);
        assertThat(result.faults()).isEmpty();
        assertThat(tree(result)).containsExactly("acme=", "a=.1", "last=.99");
        assertThat(result.modules().get(0).node("a").orElseThrow().description())
                .isEqualTo("In \u00b0C,\ncaf\u00e9.");
    }
}
