package io.mibgraft.conf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationFilesTest {
    @TempDir
    Path folder;

    private final ConfigurationFiles files = new ConfigurationFiles(false);

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,\uFEFF", "UTF-16LE,\uFEFF", "UTF-16BE,''", "windows-1252,''"})
    void encodingLineEndsTabsAndLetterCaseMakeNoDifference(String encoding, String mark) throws IOException {
        Path file = Files.write(
                folder.resolve("a"),
                (mark + "SYSLocation\t Café # 1 \r\n\r\n  # no\r\n\tmaster agentx").getBytes(encoding));
        files.read(file.toString());
        assertThat(files.directives())
                .containsExactly(
                        new Directive("syslocation", "Café # 1", file + ":1"),
                        new Directive("master", "agentx", file + ":4"));
    }

    @Test
    void theSearchPathIsReadInOrderWithIncludesInPlace() throws IOException {
        write("one/snmpd.conf", "a\nincludeDir conf.d\nincludeFile \"sub/more file\"\n[snmp] mibs x\ne\n");
        write("one/conf.d/2.conf", "c");
        write("one/conf.d/1.conf", "b");
        write("one/conf.d/1.conf.bak", "ignored");
        write("one/sub/more file", "d\n[snmp]\ndefaultPort 3");
        write("one/snmpd.local.conf", "f");
        write("two/snmpd.conf", "g");
        files.search(folder.resolve("one") + ":" + folder.resolve("absent") + ":" + folder.resolve("two"), "snmpd");
        assertThat(files.directives())
                .map(Directive::name)
                .containsExactly("a", "b", "c", "d", "[snmp]defaultport", "[snmp]mibs", "e", "f", "g");
        assertThat(files.changes()).isEmpty();
        write("two/snmpd.local.conf", "");
        assertThat(files.changes()).hasSize(1);
    }

    @Test
    void aMissingOrCircularIncludeNamesItsLine() throws IOException {
        Path missing = write("a.conf", "\nincludeFile gone");
        assertThatThrownBy(() -> files.read(missing.toString()))
                .hasMessage(
                        missing + ":2: includefile: cannot read " + folder.resolve("gone") + ": there is no such file");
        assertThatThrownBy(() -> new ConfigurationFiles(false)
                        .read(write("b.conf", "includeFile b.conf").toString()))
                .hasMessageContaining("includes itself");
    }

    @Test
    void aStrayByteAffectsOnlyItsLineAndASectionMayHaveAComment() throws IOException {
        Path file = Files.write(folder.resolve("a"), "[snmp]\n[snmpd] # back\na ZÃ¼rich\nb é".getBytes(ISO_8859_1));
        files.read(file.toString());
        assertThat(files.directives()).map(line -> line.name() + line.text()).containsExactly("aZürich", "bé");
        assertThat(files.warnings()).containsExactly(file + ":4 is not UTF-8, and is read as Windows-1252");
    }

    @Test
    void wordsHonourQuotesAndEndAtAComment() {
        assertThat(new Directive("x", "a#b \"c \\\" d\" '' # e", "").words()).containsExactly("a#b", "c \" d", "");
        assertThatThrownBy(() -> new Directive("x", "\"open", "").words()).hasMessage("a quote is not closed");
    }

    @ParameterizedTest
    @CsvSource({
        "1161, udp:1161", "127.0.0.1, udp:127.0.0.1:161", "TCP:1161, tcp:1161", "[::1], udp6:[::1]:161",
                "::1, udp6:[::1]:161",
        "udpv6:[::]:1, udp6:[::]:1", "udp6:10161, udp6:10161", "tcpipv6:host, tcp6:host:161", "/tmp/a, unix:/tmp/a",
                "Unix:a, unix:a"
    })
    void addressesAreReadAsSnmpdSpellsThem(String text, String canonical) {
        assertThat(Endpoint.parse(text, 161)).hasToString(canonical);
    }

    @ParameterizedTest
    @CsvSource({
        "ipx:/40000, a JVM has no ipx",
        "PVC:161, use udp",
        "udp:70000, a port is from",
        "udp:, no host",
        "foo:host:1, expected"
    })
    void anAddressThatCannotBeUsedNamesTheRemedy(String text, String cause) {
        assertThatThrownBy(() -> Endpoint.parse(text, 161)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[agentx] rwcommunity x",
                "[agentx]\nrwcommunity x",
                "[snmpd]rwcommunity x",
                "IncludeFile other",
                "[snmpd] includeFile other",
                "includeFile other # why"
            })
    void whatSnmpdSkipsGrantsNothing(String lines, @TempDir Path etc) throws IOException {
        Files.writeString(etc.resolve("other"), "rwcommunity x");
        ConfigurationFiles read = new ConfigurationFiles(false);
        read.read(Files.writeString(etc.resolve("snmpd.conf"), lines).toString());
        assertThat(read.directives()).map(Directive::name).doesNotContain("rwcommunity");
    }

    @Test
    void aFaultInSnmpConfIsOnlyAWarning(@TempDir Path etc) throws IOException {
        Files.writeString(etc.resolve("snmp.conf"), "includeFile absent\ndisableSNMPv1 yes");
        ConfigurationFiles read = new ConfigurationFiles(false);
        read.search(etc.toString(), "snmpd");
        assertThat(read.directives()).map(Directive::name).containsExactly("disablesnmpv1");
        assertThat(read.warnings()).singleElement().asString().contains("absent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"[snmp]\"\nrwcommunity x", "rwcommunity\" x", "\"rwcommunity' x"})
    void aLinesFirstWordLosesItsQuotesOnlyAsInSnmpd(String lines) throws IOException {
        files.read(write("snmpd.conf", lines).toString());
        assertThat(files.directives())
                .singleElement()
                .extracting(Directive::name)
                .isNotEqualTo("rwcommunity");
    }

    @Test
    void onlyTheSectionSnmpTurnsAVersionOnAgain() throws IOException {
        files.read(write("snmpd.conf", "disableSNMPv1 yes\ndisableSNMPv1 no\n[snmp] disableSNMPv1 false")
                .toString());
        assertThat(files.directives()).map(Directive::text).containsExactly("yes", "false");
        assertThat(files.warnings()).singleElement().asString().contains(":2 is skipped", "[snmp]");
    }
}
