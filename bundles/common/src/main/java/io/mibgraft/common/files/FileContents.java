package io.mibgraft.common.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a user's file whole. */
public final class FileContents {
    private FileContents() {}

    /** Returns the bytes of a file. The exception's message is the cause alone, without the file's name. */
    public static byte[] of(Path file, int maxMegabytes) throws IOException {
        int limit = maxMegabytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so what has been read is measured too.
            byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
            if (bytes == null || bytes.length > limit) {
                throw new IOException("the file is over " + maxMegabytes + " MB; split it, or name another");
            }
            return bytes;
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new IOException(causeOf(e), e);
        }
    }

    /** Says why a file cannot be read, where the JDK gives only its name. */
    public static String causeOf(IOException failure) {
        return failure instanceof NoSuchFileException
                ? "there is no such file"
                : failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
