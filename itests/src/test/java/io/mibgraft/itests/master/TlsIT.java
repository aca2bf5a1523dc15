package io.mibgraft.itests.master;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.codec.Codec;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.itests.fixture.Authority;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Outcomes;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Relay;
import io.mibgraft.security.tls.Tls;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.transport.internal.TlsTransport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** AgentX and SNMP over TLS, with certificates that openssl makes here. */
class TlsIT extends WithMaster {
    /** A Get of sysName.0 under the Transport Security Model, worked out from RFC 3412 §6 and RFC 5591 §4.2. */
    private static final byte[] GET = HexFormat.of()
            .parseHex("303b020103300e020101020300ffe30401070201040400"
                    + "3024040580000000060400a019020101020100020100300e300c06082b060102010105000500");

    private static final String SELF_SIGNED =
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=alice -keyout alice.key -out alice.crt ";

    private final int port = Processes.freePort();
    private final Authority authority = new Authority(master.folder, "authority");
    private final Tls own = new Tls(Path.of(""));
    private final TlsTransport transport = new TlsTransport(new Codec(), own);

    @BeforeEach
    void giveTheMasterItsCertificate() {
        master.tls.configure(authority.issue("localhost", 1));
    }

    @AfterEach
    void stopTransport() {
        transport.close();
    }

    private void listen(String... more) throws IOException {
        master.configure(Stream.concat(Stream.of("agentXSocket tls:127.0.0.1:" + port), Stream.of(more))
                .toArray(String[]::new));
    }

    private void join(String host, Map<String, String> settings) {
        own.configure(settings);
        local.subagent.addTransport(transport, "tls");
        local.connect("tls:" + host + ":" + port).publish(text(1, "secured"));
    }

    @Test
    void manyConcurrentWritersShareOneConnection() throws IOException {
        listen();
        join("localhost", authority.issue("node", 1));
        Eventually.shows(() -> client.get(oid("1.1.0")), "secured");
        Notifier notifier = local.subagent.notifier();
        ExecutorService writers = Executors.newFixedThreadPool(16);
        List<CompletableFuture<String>> results = IntStream.range(0, 32)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> {
                            Notification large =
                                    Notification.of(EXAMPLE).with(EXAMPLE, Syntax.OCTET_STRING, new byte[1000 * n]);
                            IntStream.range(0, 20)
                                    .mapToObj(i -> notifier.send(large))
                                    .toList()
                                    .forEach(Outcomes::resultOf);
                            return client.get(oid("1.1.0"));
                        },
                        writers))
                .toList();
        assertThat(results).map(Outcomes::resultOf).containsOnly("STRING: \"secured\"");
        writers.shutdown();
        assertThat(local.log()).containsOnlyOnce("is open with");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pkcs12 -export -in node.crt -inkey node.key -passout pass:s3cret -out both | both | ''",
                "pkcs8 -topk8 -in node.key -passout pass:s3cret -out other | node.crt | other",
                "ec -in node.key -out other; cat other node.crt > both | both | ''"
            })
    void takesPkcs12AndEachKindOfPemKeyAndABundleOfAuthorities(String conversion, String certificate, String key)
            throws IOException {
        listen();
        authority.issue("node", 1);
        authority.openssl(conversion);
        String bundle = "# Authorities\n" + Files.readString(new Authority(master.folder, "stranger").certificate)
                + Files.readString(authority.certificate);
        Path trust = Files.writeString(
                master.folder.resolve("bundle"), bundle.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        join(
                "localhost",
                Map.of(
                        "certificate",
                        master.folder.resolve(certificate).toString(),
                        "key",
                        key.isEmpty() ? "" : master.folder.resolve(key).toString(),
                        "password",
                        "s3cret",
                        "trust",
                        trust.toString()));
        Eventually.shows(() -> client.get(oid("1.1.0")), "secured");
    }

    @Test
    void aFailedHandshakeNamesTheCertificateAndTheCause() throws IOException {
        listen();
        Map<String, String> good = authority.issue("node", 1);
        Map<String, String> foreign = new Authority(master.folder, "stranger").issue("intruder", 1);
        foreign.put("trust", good.get("trust"));
        join("localhost", foreign);
        Eventually.shows(local::log, "the certificate CN=intruder has the unknown issuer CN=stranger");
        own.configure(authority.issue("old", -1));
        Eventually.shows(local::log, "the certificate CN=old expired at");
        own.configure(Map.of("trust", good.get("trust")));
        Eventually.shows(local::log, "the peer presented no certificate");
        own.configure(Map.of("certificate", good.get("certificate"), "key", good.get("key")));
        Eventually.shows(local::log, "the certificate CN=localhost has the unknown issuer CN=authority");
        own.configure(Map.of("certificate", good.get("certificate"), "key", foreign.get("key")));
        Eventually.shows(local::log, "does not belong to CN=node");
        local.connect("tls:127.0.0.1:" + port);
        Eventually.shows(local::log, "at tls:127.0.0.1:");
        own.configure(good);
        Eventually.shows(local::log, "the certificate CN=localhost has the wrong name: it is not for 127.0.0.1");
        assertThat(local.log()).doesNotContain("is open");
    }

    @Test
    void opensslGetsTls12And13OnlyAndSeesARenewedCertificate() throws IOException {
        listen();
        authority.issue("node", 1);
        String connect = "s_client -connect 127.0.0.1:" + port
                + " -CAfile authority.crt -cert node.crt -key node.key -verify_return_error </dev/null ";
        assertThat(authority.openssl(connect + "-tls1_3")).contains("TLSv1.3", "Verification: OK");
        assertThat(authority.openssl(connect + "-tls1_2")).contains("TLSv1.2", "Verification: OK");
        assertThat(authority.openssl(connect + "-tls1_1 -cipher DEFAULT@SECLEVEL=0"))
                .contains("alert protocol version");
        authority.issue("localhost", 1);
        assertThat(authority.openssl(connect)).contains(Files.readString(master.folder.resolve("localhost.crt")));
    }

    @ParameterizedTest
    @CsvSource({"ed25519", "rsa-pss"})
    void otherKindsOfKeyLoadAndAnEmptiedTrustFileShuts(String kind) throws IOException {
        authority.openssl("req -x509 -newkey " + kind + " -nodes -subj /CN=node -keyout node.key -out node.crt");
        own.configure(Map.of(
                "certificate", master.folder.resolve("node.crt").toString(),
                "key", master.folder.resolve("node.key").toString(),
                "trust", authority.certificate.toString()));
        assertThat(own.server().getNeedClientAuth()).isTrue();
        Files.writeString(authority.certificate, "");
        assertThatThrownBy(own::server).hasMessageContaining("authority.crt holds no certificate");
    }

    @Test
    void whileTlsIsShutThoseWhoKnockCannotFillTheLog() throws IOException {
        listen();
        Files.writeString(authority.certificate, "");
        for (int i = 0; i < 50; i++) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.setSoTimeout(30_000);
                assertThat(socket.getInputStream().read()).isEqualTo(-1);
            }
        }
        assertThat(local.log().lines().filter(line -> line.contains("holds no certificate")))
                .hasSizeBetween(1, 3)
                .anyMatch(line -> line.contains("A subagent at /127.0.0.1:"));
    }

    @Test
    void aCertificateIsConfinedToItsSubtreesAndContexts() throws IOException {
        listen("agentXClient node ." + oid("1"), "agentXClient node ." + oid("2") + " blue");
        join("localhost", authority.issue("node", 1));
        Eventually.shows(() -> client.get(oid("1.1.0")), "secured");
        Agent agent = local.agentOf(module(9), Map.of());
        assertThat(List.of(
                        agent.register(Region.subtree(EXAMPLE.append(2))),
                        agent.register(Region.subtree(EXAMPLE.append(1, 5)).withRange(EXAMPLE.size() + 1, 2)),
                        agent.send(Notification.of(EXAMPLE.append(1, 0, 1)).inContext("blue")),
                        agent.allocateAnyIndex(EXAMPLE.append(3), Syntax.INTEGER32)))
                .map(Outcomes::failureOf)
                .containsOnly(AgentxException.Reason.REQUEST_DENIED);
        Outcomes.resultOf(local.agentOf(module(9), Map.of(MibProvider.CONTEXT, "blue"))
                .register(Region.subtree(EXAMPLE.append(2))));

        listen("agentXClient another ." + oid("1"));
        Eventually.shows(local::log, "no agentXClient line names CN=node");
        assertThat(client.get(oid("1.1.0"))).contains("No Such Object");
    }

    @Test
    void aManagerOverTlsHasTheRightsOfItsCertificatesName() throws IOException {
        master.configure(
                "agentAddress tlstcp:127.0.0.1:" + port,
                "sysName guarded",
                "certSecName 10 " + authority.fingerprint() + " --cn",
                "rouser -s tsm alice priv");
        Function<String, String> answerTo = name -> {
            authority.issue(name, 1);
            return answerTo(name);
        };
        String guarded = HexFormat.of().formatHex("guarded".getBytes(US_ASCII));
        assertThat(answerTo.apply("alice")).endsWith(guarded);
        assertThat(answerTo.apply("bob"))
                .as("authorizationError")
                .contains("020101020110")
                .doesNotContain(guarded);
        assertThat(Relay.exchange(Endpoint.parse(master.endpoint, 0).port(), GET, 1))
                .as("the same message without TLS")
                .doesNotContain(guarded);

        master.configure("agentAddress tlstcp:127.0.0.1:" + port, "rouser -s tsm alice priv");
        assertThat(answerTo.apply("alice")).isEmpty();
        assertThat(local.log()).contains("no certSecName line maps CN=alice");
    }

    /** Asks as the holder of a certificate. s_client leaves at the end of its input, which therefore waits for the answer. */
    private String answerTo(String name) {
        Processes.unchecked(() -> Files.write(master.folder.resolve("get"), GET));
        return authority.openssl("""
                version >/dev/null; rm -f answer ended
                (cat get; until [ -s answer ] || [ -e ended ]; do sleep 0.05; done) |
                    (openssl s_client -quiet -no_ign_eof -connect 127.0.0.1:%d -CAfile authority.crt \\
                        -cert %s.crt -key %2$s.key >answer 2>/dev/null; touch ended)
                od -An -v -tx1 answer | tr -d ' \\n'
                """.formatted(port, name));
    }

    private void assertAliceIsLetIn(String issuer, String mapping, String name) throws IOException {
        String fingerprint = authority
                .openssl("x509 -noout -fingerprint -sha256 -in " + issuer + ".crt")
                .replaceFirst(".*=", "");
        master.configure(
                "agentAddress tlstcp:127.0.0.1:" + port,
                "sysName guarded",
                "certSecName 1 " + fingerprint + " " + mapping,
                "rouser -s tsm " + name);
        assertThat(answerTo("alice")).endsWith(HexFormat.of().formatHex("guarded".getBytes(US_ASCII)));
    }

    @Test
    void aPinnedManagerNeedsNoAuthorityAndItsIpv6AddressIs32Digits() throws IOException {
        authority.openssl(SELF_SIGNED + "-addext subjectAltName=IP:2001:db8::1");
        assertAliceIsLetIn("alice", "--ip", "20010db8000000000000000000000001");
        authority.openssl(SELF_SIGNED);
        assertThat(answerTo("alice")).as("another certificate of that name").isEmpty();
    }

    /** Makes an X.509 v1 root in the authority's place. */
    private void renewAuthority(int days) {
        authority.openssl("req -new -key authority.key -subj /CN=authority -out authority.csr");
        authority.openssl("x509 -req -in authority.csr -signkey authority.key -days " + days + " -out authority.crt");
    }

    @Test
    void aVersion1RootIsMatched() throws IOException {
        renewAuthority(2);
        assertThat(authority.openssl("x509 -noout -text -in authority.crt")).contains("Version: 1");
        authority.issue("localhost", 1);
        authority.issue("alice", 1);
        assertAliceIsLetIn("authority", "--cn", "alice");
    }

    @Test
    void anExpiredAuthorityVouchesForNobody() throws IOException {
        Map<String, String> node = authority.issue("node", 1);
        node.put(
                "trust",
                Files.copy(authority.certificate, master.folder.resolve("valid.crt"))
                        .toString());
        renewAuthority(-1);
        listen();
        join("localhost", node);
        Eventually.shows(local::log, "CN=authority, which has expired");
        assertThat(local.log()).doesNotContain("is open");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-tls1_2", "-tls1_3"})
    void noSessionIsResumed(String version) throws IOException {
        listen();
        authority.issue("node", 1);
        String connect = "version; sleep 0.3 | openssl s_client -connect 127.0.0.1:" + port
                + " -CAfile authority.crt -cert node.crt -key node.key " + version;
        authority.openssl(connect + " -sess_out session");
        assertThat(authority.openssl(
                        connect + (Files.exists(master.folder.resolve("session")) ? " -sess_in session" : "")))
                .contains("New, TLSv1")
                .doesNotContain("Reused");
    }

    @ParameterizedTest
    @CsvSource({"-1, expired at", "1, expires at"})
    void ourOwnCertificatesEndIsWarnedOf(int days, String warning) throws IOException {
        own.configure(authority.issue("node", days));
        own.server();
        assertThat(local.log()).contains("the certificate CN=node " + warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cat authority.crt node.crt node.crt > store | node.key
            openssl pkey -in node.key -outform DER -out der; cp node.crt store | der
            KEYTOOL -importcert -noprompt -alias authority -file authority.crt -keystore store -storepass s3cret | ''
            mv store old; KEYTOOL -importkeystore -srckeystore old -srcstorepass s3cret -destkeystore store -deststoretype JKS -deststorepass s3cret | ''
            """)
    void takesFilesAsToolsUsuallyWriteThem(String commands, String key) throws IOException {
        listen();
        authority.issue("node", 1);
        authority.openssl(
                "pkcs12 -export -in node.crt -inkey node.key -certfile authority.crt -passout pass:s3cret -out store; "
                        + commands.replace("KEYTOOL", System.getProperty("java.home") + "/bin/keytool"));
        join(
                "localhost",
                Map.of(
                        "certificate",
                        master.folder.resolve("store").toString(),
                        "key",
                        key.isEmpty() ? "" : master.folder.resolve(key).toString(),
                        "password",
                        "s3cret",
                        "trust",
                        authority.certificate.toString()));
        Eventually.shows(() -> client.get(oid("1.1.0")), "secured");
    }

    @Test
    void unfinishedHandshakesCountTowardMaxBuffers() throws IOException {
        master.set("maxBuffers", 1 << 20);
        listen();
        byte[] record = Arrays.copyOf(HexFormat.of().parseHex("1603034000"), 16_000);
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 80; i++) {
                sockets.add(new Socket(InetAddress.getLoopbackAddress(), port));
                sockets.get(i).getOutputStream().write(record);
            }
            Eventually.shows(local::log, "see maxBuffers");
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }
}
