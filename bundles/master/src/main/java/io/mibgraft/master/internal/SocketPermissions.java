package io.mibgraft.master.internal;

import io.mibgraft.conf.Directive;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An agentXPerms line. An empty user or group stays as it is. */
record SocketPermissions(int socketMode, int folderMode, String user, String group) {
    static final SocketPermissions OWNER_ONLY = new SocketPermissions(0600, 0755, "", "");

    static SocketPermissions of(Directive line) {
        Deque<String> words = line.words(1, 4);
        return new SocketPermissions(
                mode(words.remove()),
                words.isEmpty() ? OWNER_ONLY.folderMode : mode(words.remove()),
                owner(words),
                owner(words));
    }

    private static String owner(Deque<String> words) {
        return Objects.toString(words.poll(), "").replaceFirst("^(\"\"|'')$", "");
    }

    private static int mode(String word) {
        if (!word.matches("0?[0-7]{3}")) {
            throw new IllegalArgumentException("expected an octal mode such as 0660, found " + word);
        }
        return Integer.parseInt(word, 8);
    }

    /** As in snmpd, this does not stop the master. The socket stays shut. */
    static final class UnknownOwner extends IOException {
        private static final long serialVersionUID = 1;

        UnknownOwner(String message, Throwable cause) {
            super(message, cause);
        }
    }

    void checkOwner() throws IOException {
        UserPrincipalLookupService names = FileSystems.getDefault().getUserPrincipalLookupService();
        try {
            if (!user.isEmpty()) {
                names.lookupPrincipalByName(user);
            }
            if (!group.isEmpty()) {
                names.lookupPrincipalByGroupName(group);
            }
        } catch (UserPrincipalNotFoundException e) {
            throw new UnknownOwner("agentXPerms names " + e.getName() + ", but there is no such user or group", e);
        }
    }

    /** Creates the socket's folder if there is none. One that exists is left as it is, as snmpd does. */
    void prepare(Path socket) throws IOException {
        Path folder = socket.toAbsolutePath().getParent();
        try {
            if (folder != null && Files.notExists(folder)) {
                apply(Files.createDirectories(folder), folderMode);
            }
        } catch (AccessDeniedException e) {
            throw new IOException("this user may not create " + folder, e);
        }
    }

    void protect(Path socket) throws IOException {
        apply(socket, socketMode);
    }

    private void apply(Path file, int mode) throws IOException {
        PosixFileAttributeView attributes = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (attributes == null) {
            return; // Windows
        }
        PosixFilePermission[] bits = PosixFilePermission.values();
        attributes.setPermissions(IntStream.range(0, bits.length)
                .filter(i -> (mode & (0400 >> i)) != 0)
                .mapToObj(i -> bits[i])
                .collect(Collectors.toSet()));
        UserPrincipalLookupService names = file.getFileSystem().getUserPrincipalLookupService();
        try {
            if (!group.isEmpty()) {
                attributes.setGroup(names.lookupPrincipalByGroupName(group));
            }
            if (!user.isEmpty()) {
                attributes.setOwner(names.lookupPrincipalByName(user));
            }
        } catch (IOException e) {
            throw new IOException(
                    "agentXPerms cannot give " + file + " to " + user + ":" + group
                            + "; check that both exist, and this user's rights",
                    e);
        }
    }
}
