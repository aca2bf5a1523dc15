package io.mibgraft.transport;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that makes TLS engines from the current certificates. An exception's message gives the cause. */
@ConsumerType
public interface TlsEngines {
    /** Returns an engine that verifies the server's chain, and that it is this host. */
    SSLEngine client(String host, int port) throws IOException;

    /** Returns an engine that demands a trusted certificate of the client. */
    SSLEngine server() throws IOException;

    /** Puts a failed handshake into words that start with {@code TLS}. */
    static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return "TLS: " + cause.getMessage();
            }
        }
        String message = Objects.toString(failure.getMessage(), "the connection closed during the handshake");
        if (message.matches("(?i).*empty .*certificate chain.*")) {
            return "TLS: the peer presented no certificate";
        } else if (message.matches("(?s).*alert: .*(certificate|unknown_ca).*")) {
            return "TLS: the peer refused our certificate, or its absence; its log has the cause (" + message + ")";
        }
        return "TLS: " + message.replaceFirst("(?s)(not an SSL/TLS record).*", "the peer does not speak TLS");
    }
}
