package io.mibgraft.conf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** snmpd gives up root for agentuser and agentgroup. A JVM cannot, and must not stay root in silence. */
public final class Privileges {
    private Privileges() {}

    /** Throws {@link IllegalArgumentException} with the remedy, if the line asks this process to give up root. */
    public static void check(Directive line) {
        if (line.name().matches("agentuser|agentgroup")
                && isRoot()
                && !line.text().matches("(root|#?0+)(\\s.*)?")) {
            throw new IllegalArgumentException(
                    "a JVM cannot give up root; start as that user and group, with CAP_NET_BIND_SERVICE for port 161, as etc/mibgraft.service does");
        }
    }

    private static boolean isRoot() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .anyMatch(line -> line.matches("Uid:\\s+\\d+\\s+0\\s.*"));
        } catch (IOException notLinux) {
            return "root".equals(System.getProperty("user.name"));
        }
    }
}
