package io.mibgraft.recording.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingReaderTest {
    private static final Symbols NO_MIBS = new Symbols(
            name -> {
                throw new IllegalArgumentException("no MIB is loaded");
            },
            name -> "");
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final String WALK = """
            .1.3.1.0 = STRING: "café
            # no comment
            \\"end\\""
            # a comment
            .1.3.3.0 = Hex-STRING: 00 01
            FE FF

            iso.3.2.0 = STRING: two
            lines

            .1.3.4.0 = INTEGER: 4
            """;

    @TempDir
    Path folder;

    private Optional<Charset> charset = Optional.empty();
    private final List<String> faults = new ArrayList<>();

    private Recording read(String name, byte[] content) throws IOException {
        return RecordingReader.read(Files.write(folder.resolve(name), content), charset, NO_MIBS, faults::add);
    }

    private List<String> walk(String name, byte[] content) throws IOException {
        Recording recording = read(name, content);
        return Stream.iterate(
                        recording.next(Oid.NULL),
                        Optional::isPresent,
                        last -> recording.next(last.orElseThrow().name()))
                .map(found -> found.orElseThrow().toString())
                .toList();
    }

    private List<String> walk(String name, String content) throws IOException {
        return walk(name, content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "INTEGER: up(1) | Integer 1",
                "integer: -5 seconds | Integer -5",
                "INTEGER: 23.5 degrees (C) | Integer 235",
                "Wrong Type (should be Gauge32 or Unsigned32): INTEGER: 7 | Integer 7",
                "GAUGE32: 4294967295 milli-seconds | Gauge32 4294967295",
                "Counter64: 18446744073709551615 | Counter64 18446744073709551615",
                "Timeticks: (378496828) 43 days, 19:22:48.28 | TimeTicks 378496828",
                "231451 | TimeTicks 231451",
                "Timeticks: 3 days, 0:00:42.00 | TimeTicks 25924200",
                "OID: iso.3.6 | OID 1.3.6",
                "OID: ccitt.0 | OID 0.0",
                "IpAddress: 192.0.2.023 | IpAddress 192.0.2.23",
                "Network Address: C0:00:02:01 | IpAddress 192.0.2.1",
                "BITS: 80 01 first(0) 15 | OctetString 0x8001",
                "Opaque: Float: 0.500000 | Opaque 0x9f78043f000000",
                "OPAQUE: 01 02 | Opaque 0x0102",
                "\"\" | OctetString \"\"",
                "STRING:: \"x\" | OctetString \"x\"",
                "STRING:: x | OctetString \"x\"",
                "STRING: ::1 | OctetString \"::1\"",
                "INTEGER:: 1 | Integer 1",
                "Hex-STRING:: 00 FF | OctetString 0x00ff",
                "Timeticks:: (5) 0:00:00.05 | TimeTicks 5",
                "Opaque:: Float:: 0.5 | Opaque 0x9f78043f000000",
                "OID: .0 | OID 0.0",
                "STRING: | OctetString \"\"",
                "STRING: a = b: c | OctetString \"a = b: c\"",
                "STRING: 0:c:29:1:2:ab | OctetString \"0:c:29:1:2:ab\""
            })
    void readsWhatSnmpwalkPrints(String printed, String value) throws IOException {
        assertThat(walk("a.snmpwalk", ".1.3.1.0 = " + printed)).containsExactly("1.3.1.0 = " + value);
        assertThat(faults).isEmpty();
    }

    @Test
    void standardObjectsThatArePrintedAsTextGetTheirBytesBack() throws IOException {
        assertThat(walk("a.snmpwalk", """
                        .1.3.6.1.2.1.2.2.1.6.2 = STRING: 0:c:29:1:2:ab
                        .1.3.6.1.2.1.25.1.2.0 = STRING: 1992-5-26,13:30:15.0,-4:0
                        """))
                .satisfiesExactly(
                        mac -> assertThat(mac).endsWith("0x000c290102ab"),
                        date -> assertThat(date).endsWith("0x07c8051a0d1e0f002d0400"));
    }

    @Test
    void stringsAndHexRunOverSeveralLines() throws IOException {
        assertThat(walk("a.snmpwalk", WALK))
                .containsExactly(
                        text("1.3.1.0", "café\n# no comment\n\"end\""),
                        text("1.3.2.0", "two\nlines"),
                        "1.3.3.0 = OctetString 0x0001feff",
                        "1.3.4.0 = Integer 4");
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Error in packet.", "me@host:~$ snmpwalk -c s3cret ups"})
    void whatElseTheTerminalShowedIsNoPartOfAString(String line) throws IOException {
        assertThat(walk("a.snmpwalk", ".1.3.1.0 = STRING: a\n" + line)).containsExactly(text("1.3.1.0", "a"));
        assertThat(faults).singleElement().asString().contains(":2:").doesNotContain("s3cret");
    }

    @Test
    void aValueThatFitsNoReplyIsReported() throws IOException {
        assertThat(walk("a.snmprec", "1.3.1|2|1\n1.3.2|4|" + "x".repeat(65_500)))
                .hasSize(1);
        assertThat(faults).singleElement().asString().contains(":2:", "65500 bytes");
    }

    @Test
    void aDevicesOwnCarriageReturnIsKept() throws IOException {
        assertThat(walk("a.snmpwalk", ".1.3.1.0 = STRING: \"a\r\nb\"\n")).containsExactly(text("1.3.1.0", "a\r\nb"));
    }

    private static String text(String name, String text) {
        return new VarBind(Oid.parse(name), Value.OctetString.of(text)).toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingAndLineEndsMakeNoDifference(String encoding) throws IOException {
        List<String> clean = walk("a.snmpwalk", WALK);
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                assertThat(walk("A.SNMPWALK", (mark + WALK.replace("\n", lineEnd)).getBytes(encoding)))
                        .isEqualTo(clean);
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void aLegacyCodePageIsReadAndNamed() throws IOException {
        assertThat(walk("a.snmpwalk", WALK.getBytes(LEGACY))).isEqualTo(walk("a.snmpwalk", WALK));
        assertThat(faults).singleElement().asString().contains("a.snmpwalk:1:", "windows-1252");
    }

    @Test
    void readsSnmprecInAnyOrder() throws IOException {
        assertThat(walk("a.snmprec", """
                        # device
                        1.3.10|4|a|b
                        1.3.2|4X|00fF
                        .1.3.3|64x|c0000201
                        1.3.4|64|192.0.2.2
                        1.3.5|4e|a\\x00\\n
                        1.3.2|4x|00ff
                        1.3.6|129|
                        """))
                .containsExactly(
                        "1.3.2 = OctetString 0x00ff",
                        "1.3.3 = IpAddress 192.0.2.1",
                        "1.3.4 = IpAddress 192.0.2.2",
                        "1.3.5 = OctetString 0x61000a",
                        "1.3.10 = OctetString \"a|b\"");
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "snmprec; 1.3.2|2|2147483648; outside the range of Integer",
                "snmprec; 1.3.2|65|-1; outside the range of Counter32",
                "snmprec; 1.3.2|3|1; unknown tag",
                "snmprec; 1.3.2|6|1; not an OID that SNMP can carry",
                "snmprec; 1.3.2|64|10.1; expected an IPv4 address",
                "snmprec; 1.3.2|4x|abc; pairs of hex digits",
                "snmprec; 1.3.2|2:numeric|rate=1; variation module",
                "snmprec; 1.3.x|2|1; character 5",
                "snmprec; 1.3.1|2|9; another value further up",
                "snmprec; 1.3.2|5|; NULL is left out",
                "snmprec; 1.3.2|64|192.0.2.256; 192.0.2.256",
                "snmprec; nonsense; expected OID|TAG|VALUE",
                "snmpwalk; IF-MIB::ifNumber.0 = INTEGER: 2; snmpwalk -On",
                "snmpwalk; .1.3.2 = STRING: \"open; no closing quote",
                "snmpwalk; .1.3.2 = Counter32: 1,234; whole number",
                "snmpwalk; .1.3.2 = Counter32: 1 234; whole number",
                "snmpwalk; .1.3.2 = Real: 1; unknown type",
                "snmpwalk; Timeout: No Response from host; expected OID ="
            })
    void aLineThatCannotBeUsedIsReportedAndTheRestIsServed(String format, String line, String cause)
            throws IOException {
        String good = format.equals("snmprec") ? "1.3.%d|2|1\n" : ".1.3.%d = INTEGER: 1\n";
        assertThat(walk("a." + format, good.formatted(1) + line + "\n" + good.formatted(3)))
                .containsExactly("1.3.1 = Integer 1", "1.3.3 = Integer 1");
        assertThat(faults).singleElement().asString().contains("a." + format + ":2: ", cause);
    }

    @Test
    void aFileOverTheLimitOrWithoutValuesIsRefused() throws IOException {
        Path large = folder.resolve("large.snmprec");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(RecordingReader.MAX_FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> RecordingReader.read(large, charset, NO_MIBS, faults::add))
                .hasMessageContaining("the limit is 256 MB");
        assertThatThrownBy(() -> walk("empty.snmprec", "")).hasMessageContaining("no value");
    }

    @Test
    void regionsAreDeepButStopBeforeAnArcThatSnmpdMishandles() throws IOException {
        Recording recording = read("a.snmprec", "1.3.6.1.2.1.1.5.0|2|1\n1.3.7.2147483648.1|2|1\n".getBytes(UTF_8));
        assertThat(recording.asMib("a").regions()).hasToString("[1.3.6.1.2.1.1.5, 1.3.7]");
    }

    @Test
    void aStringAfterTwoColonsRunsOverSeveralLinesToo() throws IOException {
        assertThat(walk("a.snmpwalk", WALK.replaceAll("(STRING|INTEGER):", "$1::")))
                .isEqualTo(walk("a.snmpwalk", WALK));
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void rawBytesInSnmprecStayAsTheyAre(String lineEnd) throws IOException {
        String file = String.join(
                lineEnd,
                "1.3.1|4|\0\033\377|\376 ",
                "1.3.2|4|\300ABCD\351",
                "1.3.3|64|\300\0\2\1",
                "1.3.4|64|J}M\r",
                "1.3.5|68|\237x\4?@\0\0",
                "1.3.6|4e|\377\\n",
                "1.3.7|4|\0\1\2\3\4\r",
                "");
        assertThat(walk("a.snmprec", file.getBytes(ISO_8859_1)))
                .containsExactly(
                        "1.3.1 = OctetString 0x001bff7cfe20",
                        "1.3.2 = OctetString 0xc041424344e9",
                        "1.3.3 = IpAddress 192.0.2.1",
                        "1.3.4 = IpAddress 74.125.77.13",
                        "1.3.5 = Opaque 0x9f78043f400000",
                        "1.3.6 = OctetString 0xff0a",
                        "1.3.7 = OctetString 0x00010203040d");
        assertThat(faults).singleElement().asString().contains("a.snmprec:2:", "served as they are", "set charset");
    }

    @Test
    void aNamedCodePageRecodesTheTextOfSnmprecButNothingBinary() throws IOException {
        charset = Optional.of(LEGACY);
        assertThat(walk("a.snmprec", "1.3.1|4|Zürich\n1.3.2|4|\0é\n1.3.3|64|éééé\n".getBytes(LEGACY)))
                .containsExactly(
                        text("1.3.1", "Zürich"), "1.3.2 = OctetString 0x00e9", "1.3.3 = IpAddress 233.233.233.233");
    }
}
