package io.mibgraft.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.conf.Directive;
import io.mibgraft.smi.Value;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A usmUser line, as snmpd writes it into its state file. Its keys are localized for one engine. */
record StoredUser(User user, Value.OctetString engineId, boolean active) {
    private static final Map<String, String> AUTH = Map.of(
            "1.3.6.1.6.3.10.1.1.1",
            "",
            "1.3.6.1.6.3.10.1.1.2",
            "MD5",
            "1.3.6.1.6.3.10.1.1.3",
            "SHA",
            "1.3.6.1.6.3.10.1.1.4",
            "SHA224",
            "1.3.6.1.6.3.10.1.1.5",
            "SHA256",
            "1.3.6.1.6.3.10.1.1.6",
            "SHA384",
            "1.3.6.1.6.3.10.1.1.7",
            "SHA512");

    private static final Map<String, String> PRIV = Map.of(
            "1.3.6.1.6.3.10.1.2.1",
            "",
            "1.3.6.1.6.3.10.1.2.2",
            "DES",
            "1.3.6.1.6.3.10.1.2.4",
            "AES",
            "1.3.6.1.4.1.14832.1.3",
            "AES192",
            "1.3.6.1.4.1.14832.1.4",
            "AES256",
            "1.3.6.1.4.1.9.12.6.1.1",
            "AES192C",
            "1.3.6.1.4.1.9.12.6.1.2",
            "AES256C",
            "1.3.6.1.4.1.9.12.6.1.101",
            "AES192C",
            "1.3.6.1.4.1.9.12.6.1.102",
            "AES256C");

    /** Throws {@link IllegalArgumentException} if the line is faulty. */
    static StoredUser of(Directive line) {
        List<String> words = List.copyOf(line.words(10, 11));
        String name = nameOf(words.get(3));
        if (!name.equals(nameOf(words.get(4)))) {
            throw new IllegalArgumentException(
                    "its security name is not its user name; give it a createUser line in place of this one");
        }
        return new StoredUser(
                new User(
                        name,
                        protocol(AUTH, words.get(6)),
                        key(words.get(7)),
                        protocol(PRIV, words.get(8)),
                        key(words.get(9))),
                EngineIdentity.parseId(words.get(2)),
                words.get(0).equals("1"));
    }

    /** snmpd writes a name in hex unless it is all letters, digits and spaces. Old versions end it with a zero byte. */
    static String nameOf(String word) {
        return word.matches("0x(\\p{XDigit}{2})+")
                ? new String(HexFormat.of().parseHex(word.substring(2)), UTF_8).replaceFirst("\0$", "")
                : word;
    }

    private static String protocol(Map<String, String> known, String oid) {
        return Optional.ofNullable(known.get(oid.replaceFirst("^\\.", "")))
                .orElseThrow(() -> new IllegalArgumentException(
                        "it has a protocol that Mibgraft lacks; give it a createUser line in place of this one"));
    }

    /** A key whose bytes all happen to be letters is written as text. */
    private static User.Secret key(String word) {
        return new User.Secret(
                "-l", word.startsWith("0x") ? word : HexFormat.of().formatHex(word.getBytes(UTF_8)));
    }
}
