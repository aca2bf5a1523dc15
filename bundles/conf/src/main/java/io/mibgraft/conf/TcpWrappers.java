package io.mibgraft.conf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.FileContents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Debian's snmpd obeys hosts.allow and hosts.deny (hosts_access(5)). Mibgraft does not, and says so where that matters. */
public final class TcpWrappers {
    private TcpWrappers() {}

    /** Returns a warning for each of the two files in a folder that has a rule for the daemon. */
    public static List<String> warnings(Path folder, String daemon) {
        return Stream.of("hosts.allow", "hosts.deny")
                .map(folder::resolve)
                .filter(file -> hasRuleFor(file, daemon))
                .map(file ->
                        file + " has a rule that snmpd would obey, and Mibgraft does not read it; give each community a"
                                + " SOURCE, or use sourceFilterAddress or a firewall")
                .toList();
    }

    private static boolean hasRuleFor(Path file, String daemon) {
        try {
            return new String(FileContents.of(file, 16), ISO_8859_1)
                    .replaceAll("\\\\\r?\n", "")
                    .lines()
                    .filter(line -> line.contains(":") && !line.stripLeading().startsWith("#"))
                    .anyMatch(line -> matches(line.substring(0, line.indexOf(':')), daemon));
        } catch (IOException absent) {
            return false;
        }
    }

    private static boolean matches(String daemons, String daemon) {
        String[] listAndExceptions = daemons.split("(?i)\\bEXCEPT\\b", 2);
        return Arrays.stream(listAndExceptions[0].strip().split("[\\s,]+", -1))
                        .map(name -> name.replaceFirst("@.*", ""))
                        .anyMatch(name -> name.equalsIgnoreCase("ALL")
                                || daemon.matches("(?i)"
                                        + Pattern.quote(name)
                                                .replace("*", "\\E.*\\Q")
                                                .replace("?", "\\E.\\Q")))
                && !(listAndExceptions.length == 2 && matches(listAndExceptions[1], daemon));
    }
}
