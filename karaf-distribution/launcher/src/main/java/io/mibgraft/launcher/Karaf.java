package io.mibgraft.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import org.apache.karaf.main.Main;

/** Runs Karaf in this JVM, with the folders that {@code bin/karaf} would give it. */
final class Karaf {
    private Karaf() {}

    static void run(boolean console) throws Exception {
        Path base = folder("base", Path.of(System.getProperty("karaf.home")));
        Path etc = folder("etc", base.resolve("etc"));
        Path data = folder("data", base.resolve("data"));
        folder("log", data.resolve("log"));
        folder("instances", data.resolve("instances"));
        System.setProperty(
                "java.util.logging.config.file",
                etc.resolve("java.util.logging.properties").toString());
        System.setProperty("karaf.startLocalConsole", Boolean.toString(console));
        System.setProperty("karaf.startRemoteShell", "true");
        System.setProperty("mibgraft.log.console", console ? "OFF" : "ALL");
        try (FileChannel lock = open(data.resolve("mibgraft.lock"))) {
            if (lock.tryLock() == null) {
                throw new LaunchException("another copy runs with the data in " + data
                        + "; stop it, or give this one its own KARAF_DATA");
            }
            Main.main(new String[0]);
        }
    }

    private static FileChannel open(Path lock) throws LaunchException {
        try {
            return FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new LaunchException("cannot write " + lock + "; set KARAF_DATA to a folder of this user", e);
        }
    }

    private static Path folder(String name, Path fallback) throws LaunchException {
        String variable = "KARAF_" + name.toUpperCase(Locale.ROOT);
        Path folder = Optional.ofNullable(System.getenv(variable))
                .map(Path::of)
                .orElse(fallback)
                .toAbsolutePath();
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new LaunchException("cannot create " + folder + "; set " + variable + " to a folder of this user", e);
        }
        System.setProperty("karaf." + name, folder.toString());
        return folder;
    }
}
