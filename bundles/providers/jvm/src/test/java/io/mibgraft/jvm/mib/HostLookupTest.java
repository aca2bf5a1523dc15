package io.mibgraft.jvm.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostLookupTest {
    /** Reads every object, and prints the values. */
    public static void main(String[] arguments) {
        Subtree tree = new JvmMib().mib().tree().snapshot();
        for (Optional<VarBind> next = tree.next(Oid.NULL);
                next.isPresent();
                next = tree.next(next.get().name())) {
            System.out.println(next.get());
        }
    }

    /** With a FIFO for its hosts file, any lookup in that JVM waits for ever. */
    @Test
    void noGetterLooksANameUp(@TempDir Path folder) throws IOException, InterruptedException {
        Path hosts = folder.resolve("hosts");
        Path output = folder.resolve("output");
        assertThat(new ProcessBuilder("mkfifo", hosts.toString()).start().waitFor())
                .isZero();
        Process jvm = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-Djdk.net.hosts.file=" + hosts,
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(jvm.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            jvm.destroyForcibly();
        }
        assertThat(output)
                .content()
                .contains(jvm.pid() + "@"
                        + Files.readString(Path.of("/proc/sys/kernel/hostname")).strip() + '"');
    }
}
