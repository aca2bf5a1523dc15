package io.mibgraft.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.access.OidNames;
import io.mibgraft.access.SecurityService;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Oid;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

/** The service that says what a verified certificate stands for: a security name, or the part of the tree that it may serve. */
public class Certificates implements SecurityService {
    /** What a subagent may register, allocate and notify of. A context {@code *} stands for all. */
    public record Grant(Oid subtree, String context) {
        /** No limits. */
        public static final List<Grant> ALL = List.of(new Grant(Oid.NULL, "*"));

        public boolean covers(String name, Oid oid) {
            return subtree.contains(oid) && (context.equals("*") || context.equals(name));
        }
    }

    private record NameMapping(int priority, String fingerprint, Function<X509Certificate, Stream<String>> names) {}

    /** {@code who} is a fingerprint, or a name in lower case. */
    private record SubagentRule(String who, boolean byFingerprint, List<Grant> grants) {}

    /** The rules in force. Immutable. */
    public static final class CertificateTable {
        /** Lets nobody in. */
        public static final CertificateTable EMPTY = new CertificateTable(List.of(), List.of(), true);

        private final List<NameMapping> mappings;
        private final List<SubagentRule> clients;
        private final boolean confines;

        private CertificateTable(List<NameMapping> mappings, List<SubagentRule> clients, boolean confines) {
            this.mappings = mappings;
            this.clients = clients;
            this.confines = confines;
        }

        /** Maps a certificate, followed by its proven issuers, as snmpTlstmCertToTSNTable does (RFC 6353). */
        public Optional<String> securityNameOf(List<X509Certificate> chain) {
            Set<String> fingerprints =
                    chain.stream().flatMap(Certificates::fingerprintsOf).collect(Collectors.toSet());
            return mappings.stream()
                    .filter(mapping -> fingerprints.contains(mapping.fingerprint()))
                    .flatMap(mapping -> mapping.names().apply(chain.get(0)).limit(1))
                    .filter(name -> !name.isEmpty() && name.getBytes(UTF_8).length <= 32)
                    .findFirst();
        }

        /** Tells whether a line names this very certificate, which then needs no authority (RFC 6353 §5.3.2). */
        public boolean pins(X509Certificate certificate) {
            Set<String> fingerprints = fingerprintsOf(certificate).collect(Collectors.toSet());
            return mappings.stream().anyMatch(mapping -> fingerprints.contains(mapping.fingerprint()));
        }

        /** Returns what a subagent may serve. If there is any agentXClient line, a subagent that no line names may serve nothing. */
        public List<Grant> grantsOf(X509Certificate certificate) {
            Set<String> fingerprints = fingerprintsOf(certificate).collect(Collectors.toSet());
            Set<String> names = Stream.concat(CommonNames.of(certificate), alternativeNames(certificate, DNS))
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
            return confines
                    ? clients.stream()
                            .filter(client -> (client.byFingerprint() ? fingerprints : names).contains(client.who()))
                            .flatMap(client -> client.grants().stream())
                            .toList()
                    : Grant.ALL;
        }
    }

    private static final int RFC822 = 1;
    private static final int DNS = 2;
    private static final int IP = 7;
    private static final Map<Integer, String> DIGESTS =
            Map.of(40, "SHA-1", 64, "SHA-256", 96, "SHA-384", 128, "SHA-512");

    /** Compiles certSecName and agentXClient. The first mapping that fits wins, so a faulty one voids them all. */
    public CertificateTable compile(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        List<NameMapping> mappings = new ArrayList<>();
        List<SubagentRule> clients = new ArrayList<>();
        boolean sound = true;
        boolean confines = false;
        for (Directive line : directives) {
            if (line.name().equals("certsecname")) {
                sound &= line.attempt(() -> mappings.add(mappingOf(line)), faults);
            } else if (line.name().matches("x509crlfile|tlsalgorithms|tsmusetransportprefix")) {
                sound &= line.attempt(() -> refuse(line), faults);
            } else if (line.name().equals("agentxclient")) {
                confines = true;
                line.attempt(() -> clients.add(clientOf(line, names)), faults);
            }
        }
        mappings.sort(Comparator.comparing(NameMapping::priority));
        return new CertificateTable(sound ? List.copyOf(mappings) : List.of(), List.copyOf(clients), confines);
    }

    private static void refuse(Directive line) {
        if (!line.name().equals("tsmusetransportprefix") || line.flag()) {
            throw new IllegalArgumentException("it is not implemented, so no manager gets in over TLS");
        }
    }

    private static NameMapping mappingOf(Directive line) {
        Deque<String> words = line.words(3, 4);
        String priority = words.remove();
        String fingerprint = fingerprint(words.remove())
                .orElseThrow(() -> new IllegalArgumentException(
                        "expected a fingerprint, as from: openssl x509 -noout -fingerprint -sha256"));
        String option = words.remove();
        if (!priority.matches("\\d{1,9}") || words.isEmpty() == option.equals("--sn")) {
            throw line.usage();
        }
        String fixed = Objects.toString(words.poll(), "");
        return new NameMapping(
                Integer.parseInt(priority),
                fingerprint,
                switch (option) {
                    case "--sn" -> certificate -> Stream.of(fixed);
                    case "--cn" -> CommonNames::of;
                    case "--rfc822" -> certificate -> alternativeNames(certificate, RFC822);
                    case "--dns" -> certificate -> alternativeNames(certificate, DNS);
                    case "--ip" -> certificate -> alternativeNames(certificate, IP);
                    case "--any" -> certificate -> alternativeNames(certificate, RFC822, DNS, IP);
                    default -> throw line.usage();
                });
    }

    private static SubagentRule clientOf(Directive line, OidNames names) {
        Deque<String> words = line.words(2, 3);
        String who = words.remove();
        String[] subtrees = words.remove().split(",", -1);
        String[] contexts = Objects.toString(words.poll(), "").split(",", -1);
        return new SubagentRule(
                fingerprint(who).orElse(who.toLowerCase(Locale.ROOT)),
                fingerprint(who).isPresent(),
                Arrays.stream(subtrees)
                        .map(names::parse)
                        .flatMap(oid -> Arrays.stream(contexts).map(context -> new Grant(oid, context)))
                        .toList());
    }

    private static Optional<String> fingerprint(String text) {
        return Optional.of(text.replaceFirst("(?i)^sha-?\\d+:", "")
                        .replace(":", "")
                        .toLowerCase(Locale.ROOT))
                .filter(digits -> DIGESTS.containsKey(digits.length()) && digits.matches("\\p{XDigit}+"));
    }

    private static Stream<String> fingerprintsOf(X509Certificate certificate) {
        return DIGESTS.values().stream().flatMap(digest -> {
            try {
                return Stream.of(HexFormat.of()
                        .formatHex(MessageDigest.getInstance(digest).digest(certificate.getEncoded())));
            } catch (GeneralSecurityException e) {
                return Stream.empty();
            }
        });
    }

    /** RFC 6353 has an IPv6 address as 32 hex digits. The JDK gives its eight groups. */
    private static String textOf(List<?> name) {
        String text = String.valueOf(name.get(1));
        return name.get(0).equals(IP) && text.contains(":")
                ? Arrays.stream(text.split(":", -1))
                        .map(group -> "0".repeat(Math.max(0, 4 - group.length())) + group)
                        .collect(Collectors.joining())
                : text;
    }

    /** A class of its own, so that only those who use certificates need the module java.naming. */
    private static final class CommonNames {
        static Stream<String> of(X509Certificate certificate) {
            try {
                return new LdapName(certificate.getSubjectX500Principal().getName())
                        .getRdns().stream()
                                .filter(part -> part.getType().equalsIgnoreCase("CN"))
                                .map(part -> part.getValue().toString());
            } catch (InvalidNameException e) {
                return Stream.empty();
            }
        }
    }

    /** RFC 6353 has host names in lower case, and the part of a mailbox before the @ as it is. */
    private static Stream<String> alternativeNames(X509Certificate certificate, Integer... kinds) {
        try {
            return Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
                    .filter(name -> Arrays.stream(kinds).anyMatch(name.get(0)::equals))
                    .map(Certificates::textOf)
                    .map(name -> name.substring(0, name.indexOf('@') + 1)
                            + name.substring(name.indexOf('@') + 1).toLowerCase(Locale.ROOT));
        } catch (CertificateException e) {
            return Stream.empty();
        }
    }
}
