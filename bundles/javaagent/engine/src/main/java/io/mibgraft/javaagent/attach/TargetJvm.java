package io.mibgraft.javaagent.attach;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** A process that is safe to attach to. The JDK begins by sending it SIGQUIT, which ends any other. */
final class TargetJvm {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final int SIGQUIT = 3;

    private final long pid;
    private final Path proc;

    /** Throws an exception that says why the process is not safe. */
    TargetJvm(long pid) throws IOException {
        this.pid = pid;
        this.proc = Path.of("/proc/" + pid);
        ProcessHandle process = ProcessHandle.of(pid).orElseThrow(() -> new IOException("there is no process " + pid));
        if (Files.exists(proc.resolve("status"))) {
            checkOnLinux();
        } else if (!process.info().user().equals(ProcessHandle.current().info().user())
                || VirtualMachine.list().stream().noneMatch(jvm -> jvm.id().equals("" + pid))) {
            throw new IOException("process " + pid + " is no JVM of this user");
        }
    }

    private void checkOnLinux() throws IOException {
        if (!status(proc, "Uid").equals(status(Path.of("/proc/self"), "Uid"))) {
            throw new IOException("process " + pid + " belongs to another user; run this as that user");
        } else if (!status(proc, "Tgid").equals("" + pid)) {
            throw new IOException(pid + " is a thread of process " + status(proc, "Tgid") + "; give that number");
        } else if (!read(proc.resolve("maps")).contains("/libjvm.so")) {
            throw new IOException("process " + pid + " is no JVM");
        } else if (status(proc, "State").startsWith("T")) {
            throw new IOException("process " + pid + " is stopped");
        } else if ((read(proc.resolve("cmdline")) + read(proc.resolve("environ")))
                .contains("-XX:+DisableAttachMechanism")) {
            throw new IOException(
                    "process " + pid + " runs with -XX:+DisableAttachMechanism; restart it with -javaagent");
        }
        boolean catchesQuit = new BigInteger(status(proc, "SigCgt"), 16).testBit(SIGQUIT - 1);
        if (!catchesQuit
                && !Files.exists(proc.resolve(
                        "root/tmp/.java_pid" + status(proc, "NSpid").replaceFirst(".*\\s", "")))) {
            throw new IOException(
                    "process " + pid + " is not ready to be attached to; if it has just started, try again");
        }
    }

    private static String status(Path process, String key) throws IOException {
        return read(process.resolve("status"))
                .lines()
                .filter(line -> line.startsWith(key + ":"))
                .map(line -> line.substring(key.length() + 1).strip())
                .findFirst()
                .orElse("");
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), ISO_8859_1);
    }

    AttachRequest.Reply ask(Path jar, AttachRequest request) throws IOException, InterruptedException {
        // A service often has a /tmp of its own.
        boolean linux = Files.isDirectory(proc.resolve("root/tmp"));
        Path exchange = linux
                ? Files.createTempDirectory(proc.resolve("root/tmp"), "mibgraft")
                : Files.createTempDirectory("mibgraft");
        try {
            request.write(exchange);
            if (linux && !Files.isReadable(Path.of(proc + "/root" + jar))) {
                throw new IOException("process " + pid + " cannot see " + jar + "; put the jar where it can");
            }
            load(jar, "@" + (linux ? "/tmp/" + exchange.getFileName() : exchange));
            for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); Thread.sleep(50)) {
                Optional<AttachRequest.Reply> reply = AttachRequest.replyIn(exchange);
                if (reply.isPresent()) {
                    return reply.get();
                }
            }
            throw new IOException(
                    "the agent in process " + pid + " has not answered; see that process's standard error");
        } finally {
            try (Stream<Path> files = Files.list(exchange)) {
                files.map(Path::toFile).forEach(File::delete);
            }
            Files.delete(exchange);
        }
    }

    private void load(Path jar, String argument) throws IOException {
        try {
            VirtualMachine jvm = VirtualMachine.attach("" + pid);
            try {
                checkRuntime(jvm.getSystemProperties());
                jvm.loadAgent(jar.toString(), argument);
            } finally {
                jvm.detach();
            }
        } catch (AttachNotSupportedException | AgentLoadException | AgentInitializationException e) {
            throw new IOException("process " + pid + " does not take the agent: " + e.getMessage(), e);
        }
    }

    private void checkRuntime(Properties properties) throws IOException {
        String version = properties.getProperty("java.specification.version", "17");
        if (version.startsWith("1.") || Integer.parseInt(version) < 17) {
            throw new IOException("the agent needs Java 17 or later, and process " + pid + " runs Java " + version);
        }
    }
}
