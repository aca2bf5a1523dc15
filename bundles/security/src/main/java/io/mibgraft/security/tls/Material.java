package io.mibgraft.security.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/** What the files held when they were read. */
record Material(SSLContext context, boolean hasIdentity, List<X509Certificate> trusted) {
    static Material read(Optional<Path> certificate, Optional<Path> key, Optional<Path> trust, char[] password)
            throws IOException {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            KeyStore identity = emptyStore();
            if (certificate.isPresent()) {
                List<X509Certificate> chain = KeyFiles.certificates(certificate.get(), password);
                identity.setKeyEntry(
                        "own",
                        KeyFiles.key(key.orElse(certificate.get()), password, chain.get(0)),
                        new char[0],
                        chain.toArray(Certificate[]::new));
            }
            keys.init(identity, new char[0]);
            KeyStore anchors = null;
            if (trust.isPresent()) {
                anchors = emptyStore();
                for (X509Certificate anchor : KeyFiles.certificates(trust.get(), password)) {
                    anchors.setCertificateEntry("anchor " + anchors.size(), anchor);
                }
            }
            TrustManagerFactory checks = TrustManagerFactory.getInstance("PKIX");
            checks.init(anchors);
            X509ExtendedTrustManager jdk = (X509ExtendedTrustManager) checks.getTrustManagers()[0];
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), new TrustManager[] {new ExplainingTrust(jdk)}, null);
            return new Material(context, certificate.isPresent(), List.of(jdk.getAcceptedIssuers()));
        } catch (GeneralSecurityException e) {
            throw new IOException(
                    "cannot use " + certificate.map(Path::toString).orElse("the trusted certificates") + ": "
                            + e.getMessage(),
                    e);
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
