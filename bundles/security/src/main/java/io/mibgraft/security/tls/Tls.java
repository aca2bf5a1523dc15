package io.mibgraft.security.tls;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.Stamp;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.security.Guard;
import io.mibgraft.transport.TlsEngines;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service that makes TLS engines. The files are looked at for each new connection, so a renewal needs no restart. */
public final class Tls implements TlsEngines, Guard {
    /** The keys of {@code etc/io.mibgraft.security.cfg}. Paths are absolute, or under {@code etc}. */
    @ObjectClassDefinition(name = "Mibgraft TLS")
    @interface Config {
        @AttributeDefinition(description = "This host's certificate and its chain: PEM or PKCS#12.", required = false)
        String certificate() default "";

        @AttributeDefinition(description = "Its private key, if that is in another file.", required = false)
        String key() default "";

        @AttributeDefinition(
                description = "The password of a PKCS#12 file or an encrypted key.",
                required = false,
                type = AttributeType.PASSWORD)
        String password() default "";

        @AttributeDefinition(description = "The certificates to trust; without it, the system's.", required = false)
        String trust() default "";
    }

    static final String PID = "io.mibgraft.security";

    private static final Logger LOG = LoggerFactory.getLogger(Tls.class);

    private Map<String, ?> properties = Map.of();
    private @Nullable Config config;
    private @Nullable Material material;
    private List<Optional<Stamp>> stamps = List.of();
    private Optional<Stamp> trustStamp = Optional.empty();
    private String failure = "";
    private boolean warned;

    /** Takes the settings. What earlier ones loaded is forgotten, so faulty ones leave TLS shut. */
    public synchronized void configure(Map<String, ?> settings) {
        properties = settings;
        config = null;
        material = null;
        stamps = List.of();
    }

    @Override
    public SSLEngine client(String host, int port) throws IOException {
        SSLEngine engine = current().context().createSSLEngine(host, port);
        engine.setUseClientMode(true);
        return restricted(engine, parameters -> parameters.setEndpointIdentificationAlgorithm("HTTPS"));
    }

    @Override
    public synchronized SSLEngine server() throws IOException {
        Material loaded = current();
        if (!loaded.hasIdentity()) {
            throw new IOException("TLS needs a certificate; set it in etc/" + PID + ".cfg");
        }
        if (requireNonNull(config).trust().isEmpty() && !warned) {
            warned = true;
            LOG.warn("etc/{}.cfg sets no trust, so any certificate from a public authority passes as a client's", PID);
        }
        SSLEngine engine = loaded.context().createSSLEngine();
        engine.setUseClientMode(false);
        return restricted(engine, parameters -> parameters.setNeedClientAuth(true));
    }

    private static SSLEngine restricted(SSLEngine engine, Consumer<SSLParameters> more) {
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        more.accept(parameters);
        engine.setSSLParameters(parameters);
        return engine;
    }

    /** Returns the peer's certificate and the authorities that really signed it. A peer may send any others along. */
    public List<X509Certificate> provenChain(SSLSession session) throws IOException {
        List<X509Certificate> candidates = new ArrayList<>(Arrays.stream(session.getPeerCertificates())
                .map(X509Certificate.class::cast)
                .toList());
        List<X509Certificate> chain = new ArrayList<>(List.of(candidates.remove(0)));
        candidates.addAll(current().trusted());
        for (int i = 0; i < chain.size(); i++) {
            X509Certificate issued = chain.get(i);
            candidates.stream()
                    .filter(issuer -> !chain.contains(issuer) && signed(issuer, issued))
                    .toList()
                    .forEach(chain::add);
        }
        return chain;
    }

    private static boolean signed(X509Certificate issuer, X509Certificate issued) {
        if (issuer.getBasicConstraints() < 0
                || !issuer.getSubjectX500Principal().equals(issued.getIssuerX500Principal())) {
            return false;
        }
        try {
            issued.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException notThisOne) {
            return false;
        }
    }

    /** A renewal writes two files, one after the other. Until they match, the last good pair stays, but never with an earlier trust. */
    private synchronized Material current() throws IOException {
        try {
            Config settings = config != null
                    ? config
                    : new SettingsFile<>(PID, Config.class, properties).get("certificate", same -> same);
            config = settings;
            List<Optional<Path>> files = Stream.of(settings.certificate(), settings.key(), settings.trust())
                    .map(Tls::path)
                    .toList();
            List<Optional<Stamp>> now =
                    files.stream().map(file -> file.flatMap(Stamp::of)).toList();
            if (!now.equals(stamps)) {
                stamps = now;
                if (!now.get(2).equals(trustStamp)) {
                    trustStamp = now.get(2);
                    material = null;
                }
                material = Material.read(
                        files.get(0),
                        files.get(1),
                        files.get(2),
                        settings.password().toCharArray());
            }
        } catch (IOException | IllegalArgumentException e) {
            failure = "etc/" + PID + ".cfg: " + e.getMessage();
            if (material != null) {
                LOG.warn("The earlier certificates stay in use; {}", failure);
            }
        }
        if (material == null) {
            throw new IOException(failure);
        }
        return material;
    }

    private static Optional<Path> path(String name) {
        return name.isEmpty()
                ? Optional.empty()
                : Optional.of(Path.of(System.getProperty("karaf.etc", "")).resolve(name));
    }
}
