package io.mibgraft.jmx.internal.remote;

import io.mibgraft.common.tls.TlsCredentials;
import io.mibgraft.jmx.internal.rmi.JmxClient;
import io.mibgraft.jmx.internal.rmi.JmxUrl;
import io.mibgraft.jmx.internal.rmi.RemoteFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * How to reach another JVM.
 *
 * @param login a user and a password, or nothing
 */
public record TargetSettings(JmxUrl url, List<String> login, Optional<TlsFiles> tls, Duration timeout) {
    /** They are read for each connection, so a renewal needs no restart. */
    public record TlsFiles(Optional<Path> trust, Optional<Path> certificate, Optional<Path> key, String password) {
        /** JMX servers often have a certificate that names no host. One that is itself in {@code trust} need not. */
        SSLContext newContext() throws IOException {
            TlsCredentials files = TlsCredentials.read(certificate, key, trust, password.toCharArray());
            return files.newContext(
                    server -> trust.isPresent() && files.trusted().contains(server));
        }

        @Override
        public String toString() {
            return "TLS";
        }
    }

    JmxClient connect() throws IOException, RemoteFailure {
        return JmxClient.open(
                url, login, tls.isPresent() ? Optional.of(tls.get().newContext()) : Optional.empty(), timeout);
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
