package io.mibgraft.common.host;

import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The name that the host gives itself. The JDK tells it only after asking DNS, which may take long or fail. */
public final class HostName {
    private static final Optional<String> FROM_KERNEL = fromKernel("hostname");
    private static @Nullable CompletableFuture<String> lookUp;

    private HostName() {}

    /** Returns the name without waiting for DNS. Where only the JDK knows it, it is {@code localhost} until that has answered. */
    public static String find() {
        return FROM_KERNEL.orElseGet(() -> lookedUp().getNow(fromEnvironment()));
    }

    static Optional<String> fromKernel(String file) {
        try {
            return Optional.of(
                    Files.readString(Path.of("/proc/sys/kernel", file)).strip());
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    private static String fromEnvironment() {
        return Objects.toString(
                System.getenv("HOSTNAME"), Objects.toString(System.getenv("COMPUTERNAME"), "localhost"));
    }

    private static synchronized CompletableFuture<String> lookedUp() {
        if (lookUp == null) {
            lookUp = CompletableFuture.supplyAsync(
                    HostName::fromJdk,
                    task -> DaemonThreads.named("mibgraft-host-name")
                            .newThread(task)
                            .start());
        }
        return lookUp;
    }

    private static String fromJdk() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return fromEnvironment();
        }
    }
}
