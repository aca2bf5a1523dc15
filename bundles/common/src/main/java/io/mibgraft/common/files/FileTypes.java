package io.mibgraft.common.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Tells the types of file apart that the JDK calls "other". */
public final class FileTypes {
    private static final int FILE_TYPE = 0170000;
    private static final int SOCKET = 0140000;

    private FileTypes() {}

    /** Tells a Unix socket from a FIFO, a device and a link. */
    public static boolean isSocket(Path path) throws IOException {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? ((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE) == SOCKET
                : Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                        .isOther();
    }
}
