package io.mibgraft.shell.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlServerTest {
    @Test
    void aStaleSocketIsReplacedButAFifoIsKept(@TempDir Path folder) throws IOException, InterruptedException {
        Path socket = folder.resolve("socket");
        try (ServerSocketChannel stale = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            ControlProtocol.at(socket, stale::bind);
        }
        new ControlServer(socket, null).close();
        assertThat(socket).doesNotExist();

        assertThat(new ProcessBuilder("mkfifo", socket.toString()).start().waitFor())
                .isZero();
        assertThatThrownBy(() -> new ControlServer(socket, null)).hasMessageContaining("is not a socket");
        assertThat(socket).exists();
    }
}
