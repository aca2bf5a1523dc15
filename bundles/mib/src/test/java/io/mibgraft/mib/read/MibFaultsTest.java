package io.mibgraft.mib.read;

import static io.mibgraft.mib.read.Texts.object;
import static io.mibgraft.mib.read.Texts.read;
import static io.mibgraft.mib.read.Texts.readBody;
import static io.mibgraft.mib.read.Texts.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be read is reported with its place, and costs no more than itself. */
class MibFaultsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bad OBJECT IDENTIFIER ::= { acme -1 }       | a.mib:4:34: error: an arc is from 0 to 4294967295
            bad OBJECT IDENTIFIER ::= { nowhere 1 }     | a.mib:4:29: error: "nowhere" is neither defined nor imported
            bad OBJECT IDENTIFIER ::= { acme 1          | a.mib:4:34: error: expected a number
            bad OBJECT-TYPE SYNTAX Integer32            | a.mib:4:24: error: expected "::="
            bad OBJECT IDENTIFIER ::= { bad 1 }         | a.mib:4:1: error: the OID of "bad" is defined by itself
            Bad ::= Bad                                 | a.mib:4:9: error: the type "Bad" is defined in a circle
            } % some junk                               | a.mib:4:1: error: expected the name of a definition
            """)
    void oneBadDefinitionLeavesTheRest(String body, String message) {
        MibLibrary.ReadResult result = readBody(body);
        assertThat(result.faults())
                .filteredOn(MibFault::isError)
                .singleElement()
                .asString()
                .startsWith(message);
        assertThat(tree(result)).containsExactly("acme=", "last=.99");
    }

    @Test
    void aMissingQuoteDoesNotTurnTheRestInsideOut() {
        MibLibrary.ReadResult result =
                readBody(object("a", "Integer32", "acme 1").replace("Text.\"", "Text.")
                        + object("b", "Integer32", "acme 2")
                        + object("c", "Integer32", "acme 3").replace("Text.\"", "Text."));
        assertThat(result.faults())
                .map(MibFault::toString)
                .containsExactly(
                        "a.mib:8:14: error: this string has no closing quote",
                        "a.mib:20:14: error: this string has no closing quote");
        assertThat(tree(result)).containsExactly("acme=", "a=.1", "b=.2", "c=.3", "last=.99");
    }

    @Test
    void modulesAreFoundByTheirContentAndImportCyclesAreNamed() throws IOException {
        Files.writeString(
                folder.resolve("one.my"),
                "A-MIB DEFINITIONS ::= BEGIN IMPORTS b, lost FROM B-MIB; a OBJECT IDENTIFIER ::= { iso 3 } c OBJECT IDENTIFIER ::= { b 5 } d OBJECT IDENTIFIER ::= { lost 1 } END");
        Files.writeString(
                folder.resolve("A-MIB.txt"),
                "B-MIB DEFINITIONS ::= BEGIN IMPORTS a, lost FROM A-MIB; b OBJECT IDENTIFIER ::= { a 4 } END");
        MibLibrary.ReadResult result = new MibLibrary(List.of(folder)).read(List.of("A-MIB", "C-MIB"));
        assertThat(tree(result)).containsExactly("a=1.3", "c=1.3.4.5");
        assertThat(result.faults().toString())
                .contains(
                        "warning: the imports go in a circle",
                        "error: \"lost\" is imported in a circle: A-MIB -> B-MIB -> A-MIB",
                        "C-MIB: error: there is no such file, and no such module");
    }

    @Test
    void anErrorInAnImportedFileIsToldWhereItHurts() throws IOException {
        Files.writeString(folder.resolve("b"), "B-MIB DEFINITIONS ::= BEGIN b OBJECT IDENTIFIER ::= { nowhere 4 } END");
        Path file = Files.writeString(
                folder.resolve("a"),
                "A-MIB DEFINITIONS ::= BEGIN IMPORTS b FROM B-MIB; a OBJECT IDENTIFIER ::= { b 5 } END");
        assertThat(new MibLibrary(List.of()).read(List.of(file.toString())).faults())
                .singleElement()
                .asString()
                .contains("\"b\" has no OID, because of an error in " + folder.resolve("b"));
    }

    @Test
    void deepNestingIsRefusedWithoutRecursion() {
        String chain = IntStream.range(0, 100_000)
                        .mapToObj(i -> "n%d OBJECT IDENTIFIER ::= { n%d 1 }\n".formatted(i, i + 1))
                        .collect(Collectors.joining())
                + "n100000 OBJECT IDENTIFIER ::= { acme 1 }";
        assertThat(readBody(chain).faults()).singleElement().asString().contains("nested deeper than the 128 arcs");
        assertThat(readBody("T ::= INTEGER " + "(".repeat(100_000) + "1" + ")".repeat(100_000))
                        .faults())
                .singleElement()
                .asString()
                .contains("nested more than 8 deep");
        assertThat(tree(readBody("T ::= " + "SEQUENCE { a ".repeat(100_000)))).contains("last=.99");
    }

    @Test
    void aFileThatIsTooLargeOrNoMibIsNamed() throws IOException {
        Path large = folder.resolve("large.mib");
        try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
            file.setLength((64L << 20) + 1);
        }
        assertThat(new MibLibrary(List.of()).read(List.of(large.toString())).faults())
                .singleElement()
                .asString()
                .contains(large + ": error: the file is over 64 MB");
        assertThat(read("<html>Not found</html>").faults())
                .singleElement()
                .asString()
                .startsWith("a.mib:1:1: error: there is no MIB module here");
    }
}
