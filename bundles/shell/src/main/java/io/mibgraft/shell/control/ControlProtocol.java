package io.mibgraft.shell.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The client sends a count and that many strings: its working folder, the command and the arguments. The daemon answers with
 * frames, each a kind and a number. For output, the number is a length and the bytes follow. The last frame has the status.
 */
final class ControlProtocol {
    static final int STATUS = 0;
    static final int OUTPUT = 1;
    static final int ERRORS = 2;
    static final int MAX_WORDS = 10_000;

    /** The system takes about 100 bytes as a socket's path. */
    private static final int MAX_PATH = 100;

    interface SocketAction {
        void run(UnixDomainSocketAddress address) throws IOException;
    }

    private ControlProtocol() {}

    /** Binds or connects. A path that is too long is reached through a link in a private temporary folder. */
    static void at(Path socket, SocketAction action) throws IOException {
        if (socket.toString().getBytes(UTF_8).length <= MAX_PATH) {
            action.run(UnixDomainSocketAddress.of(socket));
            return;
        }
        Path folder = Files.createTempDirectory("mibgraft");
        Path link = folder.resolve("link");
        try {
            action.run(UnixDomainSocketAddress.of(
                    Files.createSymbolicLink(link, socket.toAbsolutePath().getParent())
                            .resolve(socket.getFileName())));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(folder);
        }
    }
}
