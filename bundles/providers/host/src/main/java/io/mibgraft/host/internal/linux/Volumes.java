package io.mibgraft.host.internal.linux;

import java.io.IOException;
import java.util.List;

/** Asks file systems how full they are. A call may hang for as long as a server is away. */
public interface Volumes {
    /** A file system's sizes in bytes. {@code available} is what a user other than root may still fill. */
    record Space(long blockSize, long total, long free, long available) {
        public long used() {
            return total - free;
        }
    }

    record Inodes(long total, long free) {}

    Space space(String path) throws IOException;

    /** Returns the inodes of each path, or fails for all. */
    List<Inodes> inodes(List<String> paths) throws IOException, InterruptedException;
}
