package io.mibgraft.security.tls;

import io.mibgraft.common.log.Printable;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.security.auth.x500.X500Principal;

/** The JDK's checks of a peer's certificate, with failures that name the certificate and the cause. */
final class ExplainingTrust extends X509ExtendedTrustManager {
    private interface Check {
        void run() throws CertificateException;
    }

    private final X509ExtendedTrustManager jdk;

    ExplainingTrust(X509ExtendedTrustManager jdk) {
        this.jdk = jdk;
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        explain(chain, engine, () -> jdk.checkClientTrusted(chain, authType, engine));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        explain(chain, engine, () -> jdk.checkServerTrusted(chain, authType, engine));
    }

    /** The JDK does not look at the dates of a certificate that is itself trusted, so they are checked first. */
    private static void explain(X509Certificate[] chain, SSLEngine engine, Check check) throws CertificateException {
        String subject = "the certificate " + nameOf(chain[0].getSubjectX500Principal());
        if (Instant.now().isAfter(chain[0].getNotAfter().toInstant())) {
            throw new CertificateException(
                    subject + " expired at " + chain[0].getNotAfter().toInstant());
        }
        if (Instant.now().isBefore(chain[0].getNotBefore().toInstant())) {
            throw new CertificateException(
                    subject + " is not valid before " + chain[0].getNotBefore().toInstant());
        }
        try {
            check.run();
        } catch (CertificateException e) {
            String message = String.valueOf(e.getMessage());
            if (message.matches("No (subject alternative|name matching).*")) {
                message = "has the wrong name: it is not for " + engine.getPeerHost();
            } else if (message.matches("(?s).*(path building failed|does not chain|signature check failed).*")) {
                message = "has the unknown issuer " + nameOf(chain[chain.length - 1].getIssuerX500Principal());
            } else {
                message = "is refused: " + message;
            }
            throw new CertificateException(subject + " " + message, e);
        }
    }

    private static String nameOf(X500Principal name) {
        return Printable.of(name.getName());
    }

    /** None are announced, so that a client shows the certificate that it has, and a refusal can name it. */
    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        jdk.checkClientTrusted(chain, authType, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        jdk.checkServerTrusted(chain, authType, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        jdk.checkClientTrusted(chain, authType);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        jdk.checkServerTrusted(chain, authType);
    }
}
