package io.mibgraft.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;

/** Keeps the daemon's JVM small, and quick to start. Where the JVM cannot do one of these things, it is left undone. */
final class OwnJvm {
    /** By then the JIT compiler has done the start's work, and has freed its memory. */
    private static final Duration SETTLED = Duration.ofSeconds(8);

    private OwnJvm() {}

    /** Gives the memory that only the start has needed back to the system, once. */
    static void shrinkSoon() {
        Thread later = new Thread(
                () -> {
                    LockSupport.parkNanos(SETTLED.toNanos());
                    try {
                        command("gcRun");
                        command("systemTrimNativeHeap");
                    } catch (JMException | RuntimeException notInThisJvm) {
                        // The memory stays with the JVM.
                    }
                },
                "mibgraft-shrink");
        later.setDaemon(true);
        later.start();
    }

    /** Saves the loaded classes where {@code bin/mibgraft} has asked for them. The file is whole, or is not there. */
    static void saveClasses() {
        String name = System.getProperty("mibgraft.classes", "");
        if (name.isEmpty()) {
            return;
        }
        Path archive = Path.of(name).toAbsolutePath();
        Path draft = archive.resolveSibling("classes-draft.jsa");
        try {
            try (DirectoryStream<Path> earlier =
                    Files.newDirectoryStream(requireNonNull(archive.getParent()), "classes-*.jsa")) {
                for (Path file : earlier) {
                    Files.delete(file);
                }
            }
            // The JDK announces the file on standard output, where nobody has asked for it.
            System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
            command("vmCds", "dynamic_dump", "\"" + draft + "\"");
            try (FileChannel written = FileChannel.open(draft)) {
                written.force(true);
            }
            Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | JMException | RuntimeException e) {
            // The next start is as slow as this one.
        }
    }

    private static void command(String name, String... arguments) throws JMException {
        boolean plain = arguments.length == 0;
        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        name,
                        plain ? null : new Object[] {arguments},
                        plain ? null : new String[] {String[].class.getName()});
    }
}
