package io.mibgraft.launcher;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The folders that {@code bin/karaf} would give Karaf. Each is in the system property {@code karaf.NAME}. */
final class Folders {
    private Folders() {}

    /** Sets the properties, and creates nothing. */
    static void name() {
        Path base = name("base", Path.of(System.getProperty("karaf.home")));
        name("etc", base.resolve("etc"));
        Path data = name("data", base.resolve("data"));
        name("log", data.resolve("log"));
        name("instances", data.resolve("instances"));
    }

    private static Path name(String name, Path fallback) {
        Path folder = Optional.ofNullable(System.getenv(variableOf(name)))
                .filter(given -> !given.isEmpty())
                .map(Path::of)
                .orElse(fallback)
                .toAbsolutePath();
        System.setProperty("karaf." + name, folder.toString());
        return folder;
    }

    static Path of(String name) {
        return Path.of(System.getProperty("karaf." + name));
    }

    /** Returns the folder of the settings, which must exist. */
    static Path settings() throws LaunchException {
        Path etc = of("etc");
        if (!Files.isDirectory(etc)) {
            throw new LaunchException("there is no folder " + etc + "; set KARAF_ETC to the folder with the settings");
        } else if (!Files.isReadable(etc)) {
            throw new LaunchException("this user may not read " + etc + "; run as the daemon's user");
        }
        return etc;
    }

    /** Returns a folder that this user can write to. */
    static Path writable(String name) throws LaunchException {
        Path folder = of(name);
        try {
            if (!Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
                throw new AccessDeniedException(folder.toString());
            }
            return folder;
        } catch (IOException e) {
            throw new LaunchException(
                    "cannot write to " + folder + "; set " + variableOf(name) + " to a folder of this user", e);
        }
    }

    private static String variableOf(String name) {
        return "KARAF_" + name.toUpperCase(Locale.ROOT);
    }
}
