package io.mibgraft.security.tls;

import static java.util.Objects.requireNonNull;

import io.mibgraft.access.SecurityService;
import io.mibgraft.common.files.FileStamp;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.tls.CertificateChains;
import io.mibgraft.common.tls.TlsCredentials;
import io.mibgraft.transport.TlsEngines;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
public final class Tls implements TlsEngines, SecurityService, AutoCloseable {
    /** The keys of {@code etc/io.mibgraft.security.cfg}. Paths are absolute, or under {@code etc}. */
    @ObjectClassDefinition(name = "Mibgraft TLS")
    @interface TlsConfig {
        @AttributeDefinition(
                description = "This host's certificate and its chain: PEM, DER, PKCS#12 or JKS.",
                required = false)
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

    public static final String PID = "io.mibgraft.security";

    private static final Logger LOG = LoggerFactory.getLogger(Tls.class);

    private static final Duration NOTICE = Duration.ofDays(30);

    private final Path etc;
    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(
            1, DaemonThreads.named("mibgraft-certificates"), new ThreadPoolExecutor.DiscardPolicy());
    private @Nullable Future<?> checks;
    private Map<String, ?> properties = Map.of();
    private @Nullable SettingsFile config;
    private @Nullable TlsCredentials material;
    private List<Optional<FileStamp>> stamps = List.of();
    private Optional<FileStamp> trustStamp = Optional.empty();
    private String failure = "";
    private boolean warned;
    private Instant nextWarning = Instant.MIN;

    /** Relative paths in the settings are under {@code etc}. */
    public Tls(Path etc) {
        this.etc = etc;
    }

    /** Takes the settings. What earlier ones loaded is forgotten, so faulty ones leave TLS shut. */
    public synchronized void configure(Map<String, ?> settings) {
        properties = settings;
        config = null;
        material = null;
        stamps = List.of();
        if (checks == null && settings.keySet().stream().anyMatch("certificate"::equalsIgnoreCase)) {
            checks = clock.scheduleWithFixedDelay(this::refresh, 1, 1, TimeUnit.HOURS);
        }
    }

    @Override
    public SSLEngine client(String host, int port) throws IOException {
        SSLEngine engine = current().newContext(none -> false).createSSLEngine(host, port);
        engine.setUseClientMode(true);
        return restricted(engine, parameters -> parameters.setEndpointIdentificationAlgorithm("HTTPS"));
    }

    @Override
    public SSLEngine server() throws IOException {
        return server(none -> false);
    }

    /** Returns an engine that also takes a client's certificate without an authority, if it is pinned. */
    public synchronized SSLEngine server(Predicate<X509Certificate> pinned) throws IOException {
        TlsCredentials loaded = current();
        if (loaded.ownChain().isEmpty()) {
            throw new IOException("TLS needs a certificate; set it in etc/" + PID + ".cfg");
        }
        if (requireNonNull(config).text("trust").isEmpty() && !warned) {
            warned = true;
            LOG.warn("etc/{}.cfg sets no trust, so any certificate from a public authority passes as a client's", PID);
        }
        SSLEngine engine = loaded.newContext(pinned).createSSLEngine();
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
        return CertificateChains.provenIn(session);
    }

    /** Warns of this host's certificates that expire within 30 days. It says so once a day. */
    private void checkDates() {
        Instant now = Instant.now();
        if (material == null || now.isBefore(nextWarning)) {
            return;
        }
        for (X509Certificate own : material.ownChain()) {
            Instant end = own.getNotAfter().toInstant();
            if (!CertificateChains.isValidNow(own) || now.plus(NOTICE).isAfter(end)) {
                nextWarning = now.plus(Duration.ofDays(1));
                LOG.warn(
                        "etc/{}.cfg: the certificate {} {}; renew it",
                        PID,
                        Printable.of(own.getSubjectX500Principal().getName()),
                        now.isBefore(own.getNotBefore().toInstant())
                                ? "is not valid before " + own.getNotBefore().toInstant()
                                : (now.isAfter(end) ? "expired at " : "expires at ") + end);
            }
        }
    }

    /** Reads the settings' files now, and not at the first connection. */
    public void check() throws IOException {
        var unused = current();
    }

    /** Looks at the files, if they have been in use, so that an expiry is told of even while no connection comes. */
    private synchronized void refresh() {
        try {
            if (material != null) {
                current();
            }
        } catch (IOException e) {
            LOG.warn("TLS is shut for new connections; {}", e.getMessage());
        }
    }

    /** A renewal writes two files, one after the other. Until they match, the last good pair stays, but never with an earlier trust. */
    private synchronized TlsCredentials current() throws IOException {
        try {
            SettingsFile settings = config != null ? config : new SettingsFile(PID, TlsConfig.class, properties);
            config = settings;
            List<Optional<Path>> files = Stream.of("certificate", "key", "trust")
                    .map(settings::text)
                    .map(this::path)
                    .toList();
            List<Optional<FileStamp>> now =
                    files.stream().map(file -> file.flatMap(FileStamp::of)).toList();
            if (!now.equals(stamps)) {
                stamps = now;
                if (!now.get(2).equals(trustStamp)) {
                    trustStamp = now.get(2);
                    material = null;
                }
                material = TlsCredentials.read(
                        files.get(0),
                        files.get(1),
                        files.get(2),
                        settings.text("password").toCharArray());
                nextWarning = Instant.MIN;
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
        checkDates();
        return material;
    }

    private Optional<Path> path(String name) {
        return name.isEmpty() ? Optional.empty() : Optional.of(etc.resolve(name));
    }

    @Override
    public void close() {
        clock.shutdownNow();
    }
}
