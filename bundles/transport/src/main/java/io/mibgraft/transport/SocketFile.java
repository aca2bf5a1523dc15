package io.mibgraft.transport;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.FileTypes;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file of a Unix socket that is about to be listened on. */
public final class SocketFile {
    private static final Logger LOG = LoggerFactory.getLogger(SocketFile.class);

    private final Path path;

    private SocketFile(Path path) {
        this.path = path;
    }

    /** Prepares a socket's path: creates its folder, and removes a socket that nobody listens on, but no other file. */
    public static SocketFile claim(String name) throws IOException {
        try {
            Path path = Path.of(name).toAbsolutePath();
            Path folder = requireNonNull(path.getParent(), "the root is no socket");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                requireStale(path);
                Files.delete(path);
            }
            return new SocketFile(path);
        } catch (AccessDeniedException e) {
            throw new IOException("this user may not write " + e.getFile());
        } catch (InvalidPathException e) {
            throw new IOException(e.getMessage());
        }
    }

    /** Connecting to a FIFO or a device fails just as it does to a stale socket, so the type is looked at first. */
    private static void requireStale(Path path) throws IOException {
        if (!FileTypes.isSocket(path)) {
            throw new IOException(path + " exists and is not a socket");
        }
        try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            probe.configureBlocking(false);
            probe.connect(UnixDomainSocketAddress.of(path));
        } catch (ConnectException nobodyListens) {
            return;
        }
        throw new IOException("Address already in use");
    }

    public UnixDomainSocketAddress address() {
        return UnixDomainSocketAddress.of(path);
    }

    /** Removes the file, once listening has ended, unless something else has taken its place. */
    public void delete() {
        try {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && FileTypes.isSocket(path)) {
                Files.delete(path);
            }
        } catch (IOException e) {
            LOG.warn("Cannot remove the socket {}: {}", path, e.toString());
        }
    }
}
