package io.mibgraft.common.settings;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The files {@code PID-NAME.cfg}, of which a user may have many. One of them is given by its URL, its path or its own PID. */
public record FileKind(String pid) {
    /** Returns the URL of a configuration's file, or else its PID. */
    public static String fileOf(Map<String, ?> properties) {
        return Objects.toString(
                properties.get("felix.fileinstall.filename"), String.valueOf(properties.get("service.pid")));
    }

    /** Tells whether a file in etc is of this kind. */
    public boolean includes(String fileName) {
        return fileName.matches(Pattern.quote(pid) + "([-~].+)?\\.cfg");
    }

    /** Returns NAME, which is empty for {@code PID.cfg}. */
    public String nameOf(String file) {
        return pidOf(file).substring(pid.length()).replaceFirst("^[-~.]", "");
    }

    /** Returns the path for a message. */
    public String pathOf(String file) {
        return "etc/" + pidOf(file) + ".cfg";
    }

    private String pidOf(String file) {
        String path = file.startsWith("file:") ? decoded(file) : file;
        String own = path.replaceFirst(".*/", "").replaceFirst("\\.cfg$", "");
        return own.startsWith(pid) ? own : pid + "-" + own;
    }

    private static String decoded(String url) {
        try {
            return URI.create(url).getSchemeSpecificPart();
        } catch (IllegalArgumentException notEncoded) {
            return url;
        }
    }
}
