package io.mibgraft.common.tls;

import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Follows a certificate to its issuers. */
public final class CertificateChains {
    private static final String PROVEN = "io.mibgraft.provenChain";

    private CertificateChains() {}

    public static boolean isValidNow(X509Certificate certificate) {
        Instant now = Instant.now();
        return !now.isBefore(certificate.getNotBefore().toInstant())
                && !now.isAfter(certificate.getNotAfter().toInstant());
    }

    /** Returns the certificate and one line of its issuers, each once, as a handshake sends them. */
    static List<X509Certificate> ordered(X509Certificate leaf, List<X509Certificate> others) {
        List<X509Certificate> chain = new ArrayList<>(List.of(leaf));
        for (int i = 0; i < chain.size(); i++) {
            X509Certificate issued = chain.get(i);
            others.stream()
                    .filter(issuer -> !chain.contains(issuer) && signed(issuer, issued))
                    .max(Comparator.comparing(CertificateChains::isValidNow))
                    .ifPresent(chain::add);
        }
        return chain;
    }

    /** Notes a client's proven chain in its session. That checks signatures, so it belongs in the handshake, off the event loop. */
    static void prove(SSLSession session, List<X509Certificate> sent, List<X509Certificate> trusted) {
        session.putValue(PROVEN, proven(sent.get(0), sent, trusted).toArray(X509Certificate[]::new));
    }

    /** Returns a client's certificate and the authorities that really signed it. A client may send any others along. */
    public static List<X509Certificate> provenIn(SSLSession session) throws SSLPeerUnverifiedException {
        if (session.getValue(PROVEN) instanceof X509Certificate[] chain) {
            return List.of(chain);
        }
        throw new SSLPeerUnverifiedException("its certificate has not been checked");
    }

    /** Returns the certificate and every valid authority that really stands above it. */
    private static List<X509Certificate> proven(
            X509Certificate leaf, List<X509Certificate> sent, List<X509Certificate> trusted) {
        // An X.509 v1 certificate cannot say that it is an authority. It counts as one only if it is in the trust file.
        List<X509Certificate> authorities = Stream.concat(
                        sent.stream().filter(each -> each.getBasicConstraints() >= 0),
                        trusted.stream().filter(each -> each.getBasicConstraints() >= 0 || each.getVersion() == 1))
                .filter(CertificateChains::isValidNow)
                .distinct()
                .toList();
        List<X509Certificate> chain = new ArrayList<>(List.of(leaf));
        for (int i = 0; i < chain.size(); i++) {
            X509Certificate issued = chain.get(i);
            chain.addAll(authorities.stream()
                    .filter(issuer -> !chain.contains(issuer) && signed(issuer, issued))
                    .toList());
        }
        return chain;
    }

    static boolean signed(X509Certificate issuer, X509Certificate issued) {
        if (!issuer.getSubjectX500Principal().equals(issued.getIssuerX500Principal())) {
            return false;
        }
        try {
            issued.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException notThisOne) {
            return false;
        }
    }
}
