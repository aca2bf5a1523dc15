package io.mibgraft.shell.control;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.FileTypes;
import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens on a socket in a folder that only this user can enter, and runs one command for each connection. */
final class ControlServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_CONNECTIONS = 16;

    private final Instant settled = Instant.now().plusSeconds(5);
    private final Path socket;
    private final SessionFactory shell;
    private final ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);

    /** Besides the listener's thread, each connection has one for its command and one that notices when it closes. */
    private final ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("mibgraft-control"));

    private final Semaphore room = new Semaphore(MAX_CONNECTIONS);

    ControlServer(Path socket, SessionFactory shell) throws IOException {
        this.socket = socket;
        this.shell = shell;
        try {
            makePrivate(requireNonNull(socket.getParent()));
            // The launcher's lock keeps other daemons out of this folder.
            removeSocket();
            ControlProtocol.at(socket, listener::bind);
            Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
        } catch (IOException | RuntimeException e) {
            listener.close();
            throw e;
        }
        threads.execute(this::accept);
    }

    private void removeSocket() throws IOException {
        if (Files.exists(socket, LinkOption.NOFOLLOW_LINKS)) {
            if (!FileTypes.isSocket(socket)) {
                throw new IOException(socket + " exists and is not a socket");
            }
            Files.delete(socket);
        }
    }

    private static void makePrivate(Path folder) throws IOException {
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
        if (Files.notExists(folder, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
        }
        // A new file shows who this process is, even if its user has no name.
        Path own = Files.createTempFile(folder, "", "");
        boolean isOurs = !Files.isSymbolicLink(folder) && Files.getOwner(folder).equals(Files.getOwner(own));
        Files.delete(own);
        if (!isOurs) {
            throw new IOException(folder + " is a link, or belongs to another user; remove it");
        }
        Files.setPosixFilePermissions(folder, ownerOnly);
    }

    private void accept() {
        try {
            while (true) {
                room.acquire();
                SocketChannel client = listener.accept();
                threads.execute(() -> serve(client));
            }
        } catch (IOException | InterruptedException | RejectedExecutionException e) {
            if (listener.isOpen()) {
                LOG.error("bin/mibgraft-ctl can no longer reach this daemon: {}", e.toString());
            }
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            new ControlCall(client, shell, threads, settled).run();
        } catch (IOException | RejectedExecutionException e) {
            LOG.debug("A command of mibgraft-ctl was cut short: {}", e.toString());
        } finally {
            room.release();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
        removeSocket();
    }
}
