package io.mibgraft.common.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchedFolderTest {
    @Test
    void aFileIsToldOnceItStandsStillAndAgainWhenItChangesOrGoes(@TempDir Path directory) throws IOException {
        List<String> told = new ArrayList<>();
        WatchedFolder folder = new WatchedFolder(
                directory,
                "recordings",
                file -> file.getFileName().toString().matches("(?i)[^.].*\\.snmp(rec|walk)"),
                file -> told.add("+" + file.getFileName()),
                file -> told.add("-" + file.getFileName()));
        Path file = Files.writeString(directory.resolve("a.snmprec"), "1");
        Files.writeString(directory.resolve(".a.snmprec"), "a draft");
        Files.writeString(directory.resolve("a.jar"), "a bundle");
        folder.poll();
        Files.writeString(file, "12");
        folder.poll();
        assertThat(told).isEmpty();

        folder.poll();
        folder.poll();
        Files.writeString(file, "123");
        folder.poll();
        folder.poll();
        Files.delete(file);
        folder.poll();
        assertThat(told).containsExactly("+a.snmprec", "+a.snmprec", "-a.snmprec");
    }
}
