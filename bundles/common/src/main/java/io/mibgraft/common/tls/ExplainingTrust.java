package io.mibgraft.common.tls;

import io.mibgraft.common.log.Printable;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.security.auth.x500.X500Principal;

/** The JDK's checks of a peer's certificate, with failures that name the certificate and the cause. */
final class ExplainingTrust extends X509ExtendedTrustManager {
    private interface Check {
        void run(X509ExtendedTrustManager jdk) throws CertificateException;
    }

    private final List<X509Certificate> trusted;
    private final Predicate<X509Certificate> pinned;

    /** A pinned certificate needs no authority. */
    ExplainingTrust(List<X509Certificate> trusted, Predicate<X509Certificate> pinned) {
        this.trusted = trusted;
        this.pinned = pinned;
    }

    /** The JDK does not look at the dates of what it trusts, so it is given only the authorities that are valid now. */
    private X509ExtendedTrustManager jdk() throws CertificateException {
        Set<TrustAnchor> anchors = trusted.stream()
                .filter(CertificateChains::isValidNow)
                .map(authority -> new TrustAnchor(authority, null))
                .collect(Collectors.toSet());
        if (anchors.isEmpty()) {
            throw new CertificateException("path building failed");
        }
        try {
            PKIXBuilderParameters parameters = new PKIXBuilderParameters(anchors, null);
            parameters.setRevocationEnabled(Boolean.getBoolean("com.sun.net.ssl.checkRevocation"));
            TrustManagerFactory checks = TrustManagerFactory.getInstance("PKIX");
            checks.init(new CertPathTrustManagerParameters(parameters));
            return (X509ExtendedTrustManager) checks.getTrustManagers()[0];
        } catch (GeneralSecurityException e) {
            throw new CertificateException(e);
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        explain(chain, engine.getPeerHost(), jdk -> jdk.checkClientTrusted(chain, authType, engine));
        CertificateChains.prove(engine.getHandshakeSession(), List.of(chain), trusted);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        explain(chain, engine.getPeerHost(), jdk -> jdk.checkServerTrusted(chain, authType, engine));
    }

    /** The JDK does not look at the dates of a certificate that is itself trusted, so they are checked first. */
    private void explain(X509Certificate[] chain, String host, Check check) throws CertificateException {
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
            if (!pinned.test(chain[0])) {
                check.run(jdk());
            }
        } catch (CertificateException e) {
            String message = String.valueOf(e.getMessage());
            if (message.matches("No (subject alternative|name matching).*")) {
                message = "has the wrong name: it is not for " + host;
            } else if (message.matches("(?s).*(path building failed|does not chain|signature check failed).*")) {
                message = whyUntrusted(chain);
            } else {
                message = "is refused: " + message;
            }
            throw new CertificateException(subject + " " + message, e);
        }
    }

    private String whyUntrusted(X509Certificate[] chain) {
        return trusted.stream()
                .filter(authority -> !CertificateChains.isValidNow(authority)
                        && Arrays.stream(chain).anyMatch(issued -> CertificateChains.signed(authority, issued)))
                .map(authority -> "is from the authority " + nameOf(authority.getSubjectX500Principal())
                        + ", which has expired or is not valid yet: its dates are "
                        + authority.getNotBefore().toInstant() + " to "
                        + authority.getNotAfter().toInstant())
                .findFirst()
                .orElse("has the unknown issuer " + nameOf(chain[chain.length - 1].getIssuerX500Principal()));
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
        jdk().checkClientTrusted(chain, authType, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        explain(
                chain,
                ((SSLSocket) socket).getHandshakeSession().getPeerHost(),
                jdk -> jdk.checkServerTrusted(chain, authType, socket));
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        jdk().checkClientTrusted(chain, authType);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        jdk().checkServerTrusted(chain, authType);
    }
}
