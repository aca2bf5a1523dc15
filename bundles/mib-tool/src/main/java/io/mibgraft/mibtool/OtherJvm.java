package io.mibgraft.mibtool;

import com.sun.tools.attach.VirtualMachine;
import io.mibgraft.common.process.JvmProcess;
import io.mibgraft.jmx.internal.FileSettings;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.remote.RemoteTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that reach a running JVM, which {@code draft} and {@code export} share. */
final class OtherJvm {
    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The JMX user. The password is taken from the variable JMX_PASSWORD.")
    String user = "";

    @Option(names = "--tls", description = "Connect with TLS.")
    boolean tls;

    @Option(
            names = "--trust",
            paramLabel = "FILE",
            description = "The certificates that TLS trusts; by default, the JDK's.")
    String trust = "";

    /** Returns the keys that a mapping file needs to reach the same JVM. */
    Map<String, String> keysFor(String url) {
        Map<String, String> keys = new LinkedHashMap<>(Map.of("url", url));
        if (!user.isEmpty()) {
            keys.put("user", user);
            keys.put("password", "$[env:JMX_PASSWORD]");
        }
        if (tls || !trust.isEmpty()) {
            keys.put("tls", "true");
        }
        if (!trust.isEmpty()) {
            keys.put("trust", Path.of(trust).toAbsolutePath().toString());
        }
        return keys;
    }

    static boolean isPid(String jvm) {
        return jvm.matches("[1-9][0-9]{0,9}");
    }

    RemoteTarget connect(String pidOrUrl) throws IOException {
        Map<String, String> keys = keysFor(isPid(pidOrUrl) ? localUrlOf(Long.parseLong(pidOrUrl)) : pidOrUrl);
        if (!user.isEmpty()) {
            keys.put(
                    "password",
                    Optional.ofNullable(System.getenv("JMX_PASSWORD"))
                            .orElseThrow(() -> new IOException("put the password into the variable JMX_PASSWORD")));
        }
        keys.putAll(Map.of("root", "1.3", "timeout", "20000"));
        return new RemoteTarget(
                        pidOrUrl,
                        FileSettings.of("", keys, Path.of(""), FileLog.ofFile(""))
                                .target()
                                .orElseThrow())
                .connected();
    }

    /** This starts the JVM's local JMX connector, as JConsole does. */
    private static String localUrlOf(long pid) throws IOException {
        VirtualMachine jvm = JvmProcess.attach(pid);
        try {
            return jvm.startLocalManagementAgent();
        } finally {
            jvm.detach();
        }
    }
}
