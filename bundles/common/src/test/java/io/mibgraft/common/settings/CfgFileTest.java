package io.mibgraft.common.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CfgFileTest {
    @TempDir
    Path folder;

    @Test
    void aPatternMeansTheSameWithSingleAndDoubleBackslashesInEveryHost() throws IOException {
        Path file = Files.writeString(folder.resolve("a.cfg"), """
a.matches = \\[ERROR\\] \\d
b.Clears = \\\\[ERROR\\\\] \\\\d
c.text = \\d
""");
        Map<String, String> expected =
                Map.of("a.matches", "\\[ERROR\\] \\d", "b.Clears", "\\[ERROR\\] \\d", "c.text", "d");
        assertThat(CfgFile.read(file)).isEqualTo(expected);
        assertThat(CfgFile.read(Files.writeString(
                        folder.resolve("b.cfg"), "#\r" + Files.readString(file).replace('\n', '\r'))))
                .isEqualTo(expected);
        assertThat(CfgFile.mended(
                        file.toUri().toString(),
                        Map.of("a.matches", "[ERROR] d", "b.Clears", "\\[ERROR\\] \\d", "c.text", "d")))
                .isEqualTo(expected);
    }

    @Test
    void utf16ThatKarafHasEndedWithOneByteIsReadWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("a.cfg"), "key = é", StandardCharsets.UTF_16);
        Files.writeString(file, "\n", StandardOpenOption.APPEND);
        assertThat(CfgFile.mended(file.toUri().toString(), Map.of("\0k", ""))).isEqualTo(Map.of("key", "é"));
    }
}
