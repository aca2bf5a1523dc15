package io.mibgraft.javaagent.attach;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.VirtualMachine;
import io.mibgraft.common.process.JvmProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** Loads the agent into a running JVM, and waits for its answer. */
final class TargetJvm {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final long pid;

    /** The file system as the JVM sees it. A service often has a /tmp of its own. */
    private final Path root;

    TargetJvm(long pid) {
        this.pid = pid;
        this.root = Path.of("/proc/" + pid + "/root");
    }

    AttachRequest.AgentReply ask(Path jar, AttachRequest request) throws IOException, InterruptedException {
        VirtualMachine jvm = JvmProcess.attach(pid);
        try {
            checkRuntime(jvm.getSystemProperties());
            return exchange(jvm, jar, request);
        } catch (AgentLoadException | AgentInitializationException e) {
            throw new IOException("process " + pid + " does not take the agent: " + e.getMessage(), e);
        } finally {
            jvm.detach();
        }
    }

    private void checkRuntime(Properties properties) throws IOException {
        String version = properties.getProperty("java.specification.version", "17");
        if (version.startsWith("1.") || Integer.parseInt(version) < 17) {
            throw new IOException("the agent needs Java 17 or later, and process " + pid + " runs Java " + version);
        }
    }

    private AttachRequest.AgentReply exchange(VirtualMachine jvm, Path jar, AttachRequest request)
            throws IOException, InterruptedException, AgentLoadException, AgentInitializationException {
        boolean linux = Files.isDirectory(root.resolve("tmp"));
        if (linux && !Files.isReadable(Path.of(root + jar.toString()))) {
            throw new IOException("process " + pid + " cannot see " + jar + "; put the jar where it can");
        }
        Path folder = linux
                ? Files.createTempDirectory(root.resolve("tmp"), "mibgraft")
                : Files.createTempDirectory("mibgraft");
        try {
            request.write(folder);
            jvm.loadAgent(jar.toString(), "@" + (linux ? "/tmp/" + folder.getFileName() : folder));
            for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); Thread.sleep(50)) {
                Optional<AttachRequest.AgentReply> reply = AttachRequest.replyIn(folder);
                if (reply.isPresent()) {
                    return reply.get();
                }
            }
            throw new IOException(
                    "the agent in process " + pid + " has not answered; see that process's standard error");
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.map(Path::toFile).forEach(File::delete);
            }
            Files.deleteIfExists(folder);
        }
    }
}
