package io.mibgraft.launcher;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Runs the check of the configuration in a class loader that has Mibgraft's bundles as plain jars. */
final class CheckLoader {
    private CheckLoader() {}

    static int run() throws Exception {
        Folders.name();
        Folders.settings();
        Map.of(
                        "logFile",
                        "System.out",
                        "defaultLogLevel",
                        "warn",
                        "warnLevelString",
                        "warning:",
                        "showThreadName",
                        "false",
                        "showLogName",
                        "false")
                .forEach((key, value) -> System.setProperty("org.slf4j.simpleLogger." + key, value));
        Path home = Path.of(System.getProperty("karaf.home"));
        String version = Launcher.class.getPackage().getImplementationVersion();
        List<URL> jars = new ArrayList<>(
                List.of(CheckLoader.class.getProtectionDomain().getCodeSource().getLocation()));
        try (Stream<Path> bundles = Files.walk(home.resolve("system/io/mibgraft"));
                Stream<Path> libraries = Files.list(home.resolve("lib/mib-tool"))) {
            for (Path jar : Stream.concat(
                            bundles.filter(file -> file.toString().endsWith(version + ".jar")),
                            libraries.filter(
                                    file -> String.valueOf(file.getFileName()).startsWith("slf4j-")))
                    .toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Object check = loader.loadClass("io.mibgraft.launcher.check.ConfigurationCheck")
                    .getConstructor()
                    .newInstance();
            return (Integer) ((Callable<?>) check).call();
        }
    }
}
