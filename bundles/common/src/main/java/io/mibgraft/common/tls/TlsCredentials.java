package io.mibgraft.common.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/** What the files held when they were read. */
public record TlsCredentials(List<KeyManager> keys, List<X509Certificate> ownChain, List<X509Certificate> trusted) {
    public static TlsCredentials read(
            Optional<Path> certificate, Optional<Path> key, Optional<Path> trust, char[] password) throws IOException {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            List<X509Certificate> chain = List.of();
            if (certificate.isPresent()) {
                List<X509Certificate> all = KeyFiles.certificates(certificate.get(), password);
                KeyFiles.Identity own = KeyFiles.identity(key.orElse(certificate.get()), password, all);
                chain = CertificateChains.ordered(own.certificate(), all);
                store.setKeyEntry("own", own.key(), new char[0], chain.toArray(Certificate[]::new));
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(store, new char[0]);
            return new TlsCredentials(
                    List.of(keys.getKeyManagers()),
                    chain,
                    trust.isPresent() ? KeyFiles.certificates(trust.get(), password) : systemsAuthorities());
        } catch (GeneralSecurityException e) {
            throw new IOException(
                    "cannot use " + certificate.map(Path::toString).orElse("the trusted certificates") + ": "
                            + e.getMessage(),
                    e);
        }
    }

    private static List<X509Certificate> systemsAuthorities() throws GeneralSecurityException {
        TrustManagerFactory checks = TrustManagerFactory.getInstance("PKIX");
        checks.init((KeyStore) null);
        return List.of(((X509ExtendedTrustManager) checks.getTrustManagers()[0]).getAcceptedIssuers());
    }

    /** Each connection has a context of its own, so that no session is resumed: that would skip the certificate's checks. */
    public SSLContext newContext(Predicate<X509Certificate> pinned) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    keys.toArray(KeyManager[]::new), new TrustManager[] {new ExplainingTrust(trusted, pinned)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set TLS up: " + e.getMessage(), e);
        }
    }
}
