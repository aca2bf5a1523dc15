package io.mibgraft.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the launcher again in the background, as a JVM cannot fork. The first process waits until the second is up or has failed. */
final class Daemon {
    private static final String PROPERTY = "mibgraft.daemon";
    private static final String READY = "\u0003ready";

    private Daemon() {}

    static boolean isThisProcess() {
        return Boolean.getBoolean(PROPERTY);
    }

    /** Relays the new process's output until it is ready, and returns the status to end with. */
    static int spawn(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        // In a session of its own, it does not get the terminal's Ctrl-C.
        Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(tool -> Files.isExecutable(Path.of(tool)))
                .findFirst()
                .ifPresent(command::add);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-D" + PROPERTY + "=true", "-cp", System.getProperty("java.class.path"), Launcher.class.getName()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // Their options are among the input arguments already.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process daemon = builder.start();
        daemon.getOutputStream().close();
        try (BufferedReader output = daemon.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.equals(READY)) {
                    return 0;
                }
                System.err.println(line);
            }
        }
        return Math.max(1, daemon.waitFor());
    }

    /** In the background process, lets the first one go. */
    static void detach(Logs logs) {
        if (isThisProcess()) {
            logs.mute();
            System.out.println(READY);
        }
    }
}
