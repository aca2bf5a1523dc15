package io.mibgraft.master.internal.mib;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The name that the host gives itself. */
final class HostName {
    private HostName() {}

    /** Asks Linux first, because the JDK tells the name only if it resolves, and may wait long to find that out. */
    static String find() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return resolved();
        }
    }

    private static String resolved() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return Objects.toString(System.getenv("HOSTNAME"), "");
        }
    }
}
