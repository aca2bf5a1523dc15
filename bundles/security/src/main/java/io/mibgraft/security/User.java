package io.mibgraft.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.access.Principal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.snmp4j.security.AuthHMAC128SHA224;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC256SHA384;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthMD5;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthenticationProtocol;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivAES192;
import org.snmp4j.security.PrivAES256;
import org.snmp4j.security.PrivDES;
import org.snmp4j.security.PrivacyProtocol;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.security.nonstandard.PrivAES192With3DESKeyExtension;
import org.snmp4j.security.nonstandard.PrivAES256With3DESKeyExtension;
import org.snmp4j.smi.OctetString;

/**
 * An SNMPv3 user. Error messages quote no word of its line: if the words are out of order, any of them may be the secret.
 *
 * @param auth the authentication protocol's name in upper case without dashes, or empty
 * @param priv the same for privacy
 */
public record User(String name, String auth, Secret authSecret, String priv, Secret privSecret) {
    /** A pass phrase, or with the flag {@code -m} or {@code -l} a master or localized key in hex. */
    public record Secret(String flag, String text) {
        public static final Secret NONE = new Secret("", "");

        @Override
        public String toString() {
            return "****";
        }
    }

    private static final Map<String, Supplier<AuthenticationProtocol>> AUTH = Map.of(
            "MD5",
            AuthMD5::new,
            "SHA",
            AuthSHA::new,
            "SHA1",
            AuthSHA::new,
            "SHA224",
            AuthHMAC128SHA224::new,
            "SHA256",
            AuthHMAC192SHA256::new,
            "SHA384",
            AuthHMAC256SHA384::new,
            "SHA512",
            AuthHMAC384SHA512::new);
    private static final Map<String, Supplier<PrivacyProtocol>> PRIV = Map.of(
            "DES",
            PrivDES::new,
            "AES",
            PrivAES128::new,
            "AES128",
            PrivAES128::new,
            "AES192",
            PrivAES192::new,
            "AES256",
            PrivAES256::new,
            "AES192C",
            PrivAES192With3DESKeyExtension::new,
            "AES256C",
            PrivAES256With3DESKeyExtension::new);

    public User {
        auth = plain(auth);
        priv = plain(priv);
        if (name.isEmpty() || name.getBytes(UTF_8).length > 32) {
            throw new IllegalArgumentException("a user's name has 1 to 32 bytes");
        }
        if (PRIV.containsKey(auth) || (auth.isEmpty() && !priv.isEmpty())) {
            throw new IllegalArgumentException(
                    "privacy needs authentication; name a protocol such as SHA-256 and its phrase first");
        }
        if (!auth.isEmpty()) {
            check(AUTH.containsKey(auth), "MD5, SHA, SHA-224, SHA-256, SHA-384 or SHA-512", authSecret);
        }
        if (!priv.isEmpty()) {
            check(PRIV.containsKey(priv), "DES, AES, AES-192, AES-256, AES-192-C or AES-256-C", privSecret);
        }
    }

    private static String plain(String protocol) {
        return protocol.toUpperCase(Locale.ROOT).replaceFirst("^(SHA|AES)-?(\\d+)(?:-?(C))?$", "$1$2$3");
    }

    private static void check(boolean known, String protocols, Secret secret) {
        if (!known) {
            throw new IllegalArgumentException("expected the protocol " + protocols);
        }
        if (secret.flag().isEmpty() && secret.text().codePoints().count() < 8) {
            throw new IllegalArgumentException("a pass phrase has at least 8 characters");
        }
        if (!secret.flag().isEmpty() && !secret.text().matches("(?i)(0x)?(\\p{XDigit}{2})+")) {
            throw new IllegalArgumentException("a key is pairs of hex digits");
        }
    }

    /** Returns the highest level that the user can use. */
    public Principal.Level level() {
        return auth.isEmpty() ? Principal.Level.NOAUTH : priv.isEmpty() ? Principal.Level.AUTH : Principal.Level.PRIV;
    }

    /** Throws {@link IllegalArgumentException} if a key is too short for its protocol. */
    public void checkKeys() {
        if (!auth.isEmpty()) {
            checkLength(authSecret, requireNonNull(AUTH.get(auth)).get().getDigestLength());
        }
        if (!priv.isEmpty()) {
            checkLength(privSecret, 16);
        }
    }

    private static void checkLength(Secret secret, int leastBytes) {
        int length = secret.text().replaceFirst("(?i)^0x", "").length() / 2;
        if (!secret.flag().isEmpty() && length < leastBytes) {
            throw new IllegalArgumentException("a key for this protocol has " + leastBytes + " bytes, found " + length);
        }
    }

    boolean isWeak() {
        return auth.equals("MD5") || priv.equals("DES");
    }

    /** Makes the user and its protocols known to a model, with its keys localized for an engine (RFC 3414 §2.6). */
    public void addTo(USM model, byte[] engineId) {
        OctetString user = new OctetString(name.getBytes(UTF_8));
        if (auth.isEmpty()) {
            model.addLocalizedUser(engineId, user, null, null, null, null);
            return;
        }
        SecurityProtocols protocols = model.getSecurityProtocols();
        AuthenticationProtocol authentication = requireNonNull(AUTH.get(auth)).get();
        protocols.addAuthenticationProtocol(authentication);
        byte[] authKey = localized(authSecret, authentication, engineId);
        if (priv.isEmpty()) {
            model.addLocalizedUser(engineId, user, authentication.getID(), authKey, null, null);
            return;
        }
        PrivacyProtocol privacy = requireNonNull(PRIV.get(priv)).get();
        protocols.addPrivacyProtocol(privacy);
        byte[] privKey = localized(privSecret, authentication, engineId);
        if (privKey.length < privacy.getMinKeyLength()) {
            privKey = privacy.extendShortKey(privKey, new OctetString(), engineId, authentication);
        }
        model.addLocalizedUser(
                engineId,
                user,
                authentication.getID(),
                authKey,
                privacy.getID(),
                Arrays.copyOf(privKey, privacy.getMaxKeyLength()));
    }

    private static byte[] localized(Secret secret, AuthenticationProtocol hash, byte[] engineId) {
        if (secret.flag().isEmpty()) {
            return hash.passwordToKey(new OctetString(secret.text().getBytes(UTF_8)), engineId);
        }
        byte[] key = HexFormat.of().parseHex(secret.text().replaceFirst("(?i)^0x", ""));

        return secret.flag().equals("-l")
                ? key
                : hash.hash(ByteBuffer.allocate(2 * key.length + engineId.length)
                        .put(key)
                        .put(engineId)
                        .put(key)
                        .array());
    }
}
