package io.mibgraft.transport;

import static java.util.Objects.requireNonNull;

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
import java.nio.file.attribute.BasicFileAttributes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file of a Unix socket that is about to be listened on. */
public final class SocketFile {
    private static final Logger LOG = LoggerFactory.getLogger(SocketFile.class);

    private static final int FILE_TYPE = 0170000;
    private static final int SOCKET = 0140000;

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

    private static void requireStale(Path path) throws IOException {
        if (!isSocket(path)) {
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

    /** The JDK calls a FIFO and a device "other" too, and connecting to one fails just as it does to a stale socket. */
    private static boolean isSocket(Path path) throws IOException {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? ((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE) == SOCKET
                : Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                        .isOther();
    }

    public UnixDomainSocketAddress address() {
        return UnixDomainSocketAddress.of(path);
    }

    /** Removes the file, once listening has ended, unless something else has taken its place. */
    public void delete() {
        try {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && isSocket(path)) {
                Files.delete(path);
            }
        } catch (IOException e) {
            LOG.warn("Cannot remove the socket {}: {}", path, e.toString());
        }
    }
}
