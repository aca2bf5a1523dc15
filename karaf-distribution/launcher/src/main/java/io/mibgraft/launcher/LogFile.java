package io.mibgraft.launcher;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file of {@code -Lf}, which logrotate may move or empty. */
final class LogFile extends OutputStream {
    private final Path path;
    private OutputStream out;

    LogFile(Path path, boolean append) throws IOException {
        this.path = path;
        // Only a stream that appends goes on at the start of a file that has been emptied.
        out = new FileOutputStream(path.toFile(), true);
        if (!append && Files.isRegularFile(path)) {
            Files.write(path, new byte[0]);
        }
    }

    /** If the path cannot be opened, the log goes on in the old file. */
    synchronized void reopen() throws IOException {
        OutputStream old = out;
        out = new FileOutputStream(path.toFile(), true);
        old.close();
    }

    @Override
    public synchronized void write(int octet) throws IOException {
        out.write(octet);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
    }
}
