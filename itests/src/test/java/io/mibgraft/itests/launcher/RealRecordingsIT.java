package io.mibgraft.itests.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Recordings of real devices, where they are at hand, through an snmpd that has all its own objects. The expected values
 * are worked out here from the files' text, apart from the product's parser.
 */
@Slow
class RealRecordingsIT {
    private static final int PRIORITY_OF_RECORDINGS = 126;

    private static final Map<String, String> TYPES = Map.of(
            "2",
            "INTEGER",
            "4",
            "STRING",
            "6",
            "OID",
            "64",
            "IpAddress",
            "65",
            "Counter32",
            "66",
            "Gauge32",
            "67",
            "Timeticks",
            "68",
            "OPAQUE",
            "70",
            "Counter64");

    @Test
    void everyValueComesBackExactly() throws IOException {
        Path shared = Project.shared("recordings");
        try (Snmpd snmpd = new Snmpd().start();
                Distribution mibgraft = new Distribution().start("-f", "-X", "-x", snmpd.socket.toString());
                Stream<Path> files = Files.list(shared)) {
            List<Path> recordings = files.filter(file -> file.toString().matches(".*\\.snmp(rec|walk)"))
                    .sorted()
                    .toList();
            assertThat(recordings).isNotEmpty();
            Set<String> hostScalars = scalarsOf(snmpd);
            for (Path recording : recordings) {
                String name = recording.getFileName().toString();
                Map<String, String> expected = valuesOf(Files.readString(recording, ISO_8859_1), name.endsWith("rec"));
                Path deployed = mibgraft.deploy(recording, name);
                Eventually.shows(mibgraft::output, "Read " + expected.size() + " values from " + deployed);
                Eventually.holds(() -> {
                    Map<String, String> served =
                            valuesOf(snmpd.client.with("-Ox", "-Cr20").run("snmpbulkwalk", ".1"), false);
                    assertThat(expected.entrySet().stream()
                                    .filter(value -> !value.getValue().equals(served.get(value.getKey())))
                                    .map(value -> value + " came back as " + served.get(value.getKey()))
                                    .limit(5))
                            .as(name)
                            .isEmpty();
                });
                Files.delete(deployed);
                Eventually.shows(mibgraft::output, "No longer serving " + name);
                Eventually.until(() -> !snmpd.priorities().contains(PRIORITY_OF_RECORDINGS));
            }
            Eventually.holds(() -> assertThat(scalarsOf(snmpd)).containsAll(hostScalars));
        }
    }

    private static Set<String> scalarsOf(Snmpd snmpd) {
        return snmpd.client.walk("1.3.6.1.2.1").stream()
                .map(line -> line.replaceFirst(" = .*", ""))
                .filter(name -> name.matches("(\\d+\\.){2,4}0") && !name.startsWith("25."))
                .collect(Collectors.toSet());
    }

    private static Map<String, String> valuesOf(String text, boolean snmprec) {
        Map<String, String> values = new HashMap<>();
        if (snmprec) {
            text.lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\\|", 3))
                    .forEach(field -> {
                        String type = TYPES.get(field[1].replace("x", ""));
                        boolean hex = field[1].endsWith("x");
                        values.putIfAbsent(
                                field[0], type + " " + (hex || !type.equals("STRING") ? field[2] : hexOf(field[2])));
                    });
        } else {
            for (String entry : ("\n" + text).split("\n\\.(?=[\\d.]+ = )", -1)) {
                String[] nameAndValue = entry.split(" = ", 2);
                if (nameAndValue.length == 2 && !nameAndValue[1].startsWith("No more")) {
                    values.putIfAbsent(nameAndValue[0], printed(nameAndValue[1].replaceFirst("\n+$", "")));
                }
            }
        }
        return values;
    }

    private static String printed(String value) {
        String[] typed = value.split(": ", 2);
        if (typed.length == 1) {
            return value.equals("\"\"") ? "STRING " : "Timeticks " + value;
        }
        return switch (typed[0]) {
            case "STRING" ->
                "STRING " + hexOf(typed[1].replaceFirst("(?s)^\"(.*)\"$", "$1").replaceAll("\\\\([\"\\\\])", "$1"));
            case "Hex-STRING", "OPAQUE" ->
                typed[0].replace("Hex-", "") + " "
                        + typed[1].replaceAll("\\s", "").toLowerCase(Locale.ROOT);
            case "IpAddress" ->
                "IpAddress "
                        + Arrays.stream(typed[1].split("\\.", -1))
                                .map(part -> "%02x".formatted(Integer.parseInt(part)))
                                .collect(Collectors.joining());
            case "OID" -> "OID " + typed[1].substring(1);
            default -> typed[0] + " " + typed[1].replaceFirst("^\\w*\\((\\d+)\\).*|^(-?\\d+) .*", "$1$2");
        };
    }

    private static String hexOf(String text) {
        return HexFormat.of().formatHex(text.getBytes(ISO_8859_1));
    }
}
