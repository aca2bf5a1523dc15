package io.mibgraft.common.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What tells one state of a file from the next. */
public record FileStamp(
        long size, FileTime modified, @Nullable Object inode, boolean readable) {
    /** Returns nothing for a file that is not there. */
    public static Optional<FileStamp> of(Path file) {
        try {
            // Most files on a search path do not exist. An exception for each would be most of an idle master's work.
            if (!Files.exists(file)) {
                return Optional.empty();
            }
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new FileStamp(
                    attributes.size(), attributes.lastModifiedTime(), attributes.fileKey(), Files.isReadable(file)));
        } catch (IOException justGone) {
            return Optional.empty();
        }
    }
}
