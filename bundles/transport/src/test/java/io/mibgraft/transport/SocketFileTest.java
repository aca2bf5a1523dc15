package io.mibgraft.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SocketFileTest {
    @TempDir
    Path folder;

    @Test
    void aFifoIsNotTakenForAStaleSocket() throws IOException, InterruptedException {
        Path fifo = folder.resolve("fifo");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        assertThatThrownBy(() -> SocketFile.claim(fifo.toString())).hasMessageContaining("is not a socket");
        assertThat(fifo).exists();
    }

    @Test
    void aStaleSocketIsRemovedButNotAFileThatTakesItsPlace() throws IOException {
        Path path = folder.resolve("socket");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(path))
                .close();
        SocketFile socket = SocketFile.claim(path.toString());
        assertThat(path).doesNotExist();
        Files.writeString(path, "mine");
        socket.delete();
        assertThat(path).hasContent("mine");
    }
}
