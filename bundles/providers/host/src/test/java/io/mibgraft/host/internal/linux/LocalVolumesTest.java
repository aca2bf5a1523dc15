package io.mibgraft.host.internal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, disabledReason = "the host's objects are served on Linux only")
class LocalVolumesTest {
    private final LocalVolumes volumes = new LocalVolumes();

    @TempDir
    Path folder;

    @Test
    void aPathMayHaveCharactersThatAUriReserves() throws IOException {
        Path odd = Files.createDirectory(folder.resolve("a b%2f#?"));
        assertThat(volumes.space(odd.toString()).total())
                .isEqualTo(Files.getFileStore(folder).getTotalSpace());
    }

    @Test
    void aPathThatIsNotAsciiNeedsNoLocale() throws IOException, InterruptedException {
        Files.createSymbolicLink(Path.of(URI.create(folder.toUri() + "caf%C3%A9")), Path.of("/dev"));
        assertThat(volumes.space(folder + "/café").blockSize()).isPositive();
        assertThat(volumes.inodes(List.of("/proc", folder + "/café")))
                .extracting(inodes -> inodes.total() > 0)
                .containsExactly(false, true);
    }

    @Test
    void oneRunTellsTheInodesOfEachPathInOrder() throws IOException, InterruptedException {
        assertThat(volumes.inodes(List.of("/proc", "/dev", "/proc")))
                .extracting(inodes -> inodes.total() > 0)
                .containsExactly(false, true, false);
    }

    @Test
    void aPathThatHasGoneIsAFailure() {
        String gone = folder.resolve("gone").toString();
        assertThatIOException().isThrownBy(() -> volumes.inodes(List.of(gone, "/proc")));
        assertThatIOException().isThrownBy(() -> volumes.space(gone));
    }
}
