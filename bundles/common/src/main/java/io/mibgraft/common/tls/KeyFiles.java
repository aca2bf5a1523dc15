package io.mibgraft.common.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.FileContents;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Reads certificates and keys from PEM, DER, PKCS#12 and JKS files. Each exception's message names the file and the cause. */
final class KeyFiles {
    /** The tag and the length of an ASN.1 SEQUENCE, in hex. */
    private static final String SEQUENCE = "30([0-7].|80|81..|82....|83......)";

    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

    /** A key, and the certificate that it belongs to. */
    record Identity(PrivateKey key, X509Certificate certificate) {}

    private KeyFiles() {}

    static List<X509Certificate> certificates(Path file, char[] password) throws IOException {
        List<X509Certificate> found = new ArrayList<>();
        try {
            byte[] bytes = read(file);
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (Matcher block = blocks(bytes); block.find(); ) {
                if (block.group(1).endsWith("CERTIFICATE")) {
                    found.add(
                            (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(contentOf(block))));
                }
            }
            if (isStore(bytes)) {
                KeyStore store = store(file, bytes, password);
                for (String alias : Collections.list(store.aliases())) {
                    Certificate[] chain = store.isKeyEntry(alias)
                            ? store.getCertificateChain(alias)
                            : new Certificate[] {store.getCertificate(alias)};
                    Arrays.stream(chain == null ? new Certificate[0] : chain)
                            .map(X509Certificate.class::cast)
                            .forEach(found::add);
                }
            } else if (bytes.length > 0 && bytes[0] == 0x30 && found.isEmpty() && !isPlainDerKey(bytes)) {
                factory.generateCertificates(new ByteArrayInputStream(bytes))
                        .forEach(each -> found.add((X509Certificate) each));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(file + " has a damaged certificate: " + e.getMessage(), e);
        }
        if (found.isEmpty()) {
            throw new IOException(
                    file
                            + " holds no certificate that Java reads; give PEM, or PKCS#12 that has its key or was made by keytool");
        }
        return found;
    }

    /** Returns the key in a file, with its own among the certificates, which may be in any order. */
    static Identity identity(Path file, char[] password, List<X509Certificate> certificates) throws IOException {
        byte[] bytes = read(file);
        Exception unreadable = null;
        boolean hasKey = false;
        List<X509Certificate> leavesFirst = certificates.stream()
                .sorted(Comparator.comparing((X509Certificate each) -> each.getBasicConstraints() >= 0)
                        .thenComparing(each -> !CertificateChains.isValidNow(each)))
                .toList();
        for (X509Certificate certificate : leavesFirst) {
            try {
                for (PrivateKey key : isStore(bytes)
                        ? keysIn(store(file, bytes, password), password)
                        : Stream.ofNullable(keyIn(bytes, password, certificate)).toList()) {
                    hasKey = true;
                    if (belongs(key, certificate)) {
                        return new Identity(key, certificate);
                    }
                }
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                unreadable = e;
            }
        }
        if (hasKey) {
            throw new IOException("the key in " + file + " does not belong to "
                    + leavesFirst.get(0).getSubjectX500Principal());
        }
        throw unreadable == null
                ? new IOException(file + " holds no private key; set key to the file that does")
                : new IOException(
                        "cannot read the key in " + file
                                + "; check the password, and that it is this certificate's, or convert it with openssl pkcs8 -topk8",
                        unreadable);
    }

    private static List<PrivateKey> keysIn(KeyStore store, char[] password) throws GeneralSecurityException {
        List<PrivateKey> keys = new ArrayList<>();
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias) && store.getKey(alias, password) instanceof PrivateKey key) {
                keys.add(key);
            }
        }
        return keys;
    }

    /** Returns a key in DER as PEM has it. Its first elements tell the kind. */
    private static byte[] asPem(byte[] der) {
        String start = headOf(der);
        String kind = start.matches(SEQUENCE + "02010030.*")
                ? ""
                : start.matches(SEQUENCE + "02010002.*")
                        ? "RSA "
                        : start.matches(SEQUENCE + "02010104.*") ? "EC " : "ENCRYPTED ";
        return "-----BEGIN %sPRIVATE KEY-----%s-----END %1$sPRIVATE KEY-----"
                .formatted(kind, Base64.getEncoder().encodeToString(der))
                .getBytes(ISO_8859_1);
    }

    private static boolean isPlainDerKey(byte[] bytes) {
        return headOf(bytes).matches(SEQUENCE + "02010[01].*");
    }

    private static String headOf(byte[] bytes) {
        return HexFormat.of().formatHex(bytes, 0, Math.min(16, bytes.length));
    }

    private static @Nullable PrivateKey keyIn(byte[] bytes, char[] password, X509Certificate certificate)
            throws GeneralSecurityException {
        try {
            return keyInPem(
                    isPlainDerKey(bytes) || headOf(bytes).matches(SEQUENCE + SEQUENCE + "06.*") ? asPem(bytes) : bytes,
                    password,
                    certificate);
        } catch (IOException damaged) {
            throw new GeneralSecurityException(damaged);
        }
    }

    private static @Nullable PrivateKey keyInPem(byte[] pem, char[] password, X509Certificate certificate)
            throws GeneralSecurityException, IOException {
        for (Matcher block = blocks(pem); block.find(); ) {
            PKCS8EncodedKeySpec spec = switch (block.group(1)) {
                case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(contentOf(block));
                case "RSA PRIVATE KEY", "EC PRIVATE KEY" ->
                    new PKCS8EncodedKeySpec(asPkcs8(contentOf(block), certificate));
                case "ENCRYPTED PRIVATE KEY" -> decrypted(new EncryptedPrivateKeyInfo(contentOf(block)), password);
                default -> null;
            };
            if (spec != null) {
                return KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                        .generatePrivate(spec);
            }
        }
        return null;
    }

    /** For PBES2, the JDK has the scheme's name only in the parameters. */
    private static PKCS8EncodedKeySpec decrypted(EncryptedPrivateKeyInfo key, char[] password)
            throws GeneralSecurityException {
        String scheme = key.getAlgName().startsWith("PBEWith")
                ? key.getAlgName()
                : key.getAlgParameters().toString();
        Cipher cipher = Cipher.getInstance(scheme);
        cipher.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(scheme).generateSecret(new PBEKeySpec(password)),
                key.getAlgParameters());
        return key.getKeySpec(cipher);
    }

    /** Puts an old-style key into the PKCS#8 envelope that the JDK reads, under the certificate's algorithm identifier. */
    private static byte[] asPkcs8(byte[] key, X509Certificate certificate) {
        byte[] publicKey = certificate.getPublicKey().getEncoded();
        int start = 2 + (publicKey[1] < 0 ? publicKey[1] & 0x7F : 0);
        int length = 2 + publicKey[start + 1];
        return der(0x30, new byte[] {2, 1, 0}, Arrays.copyOfRange(publicKey, start, start + length), der(4, key));
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        out.write(tag);
        if (length > 127) {
            byte[] digits = BigInteger.valueOf(length).toByteArray();
            int start = digits[0] == 0 ? 1 : 0;
            out.write(0x80 | (digits.length - start));
            out.write(digits, start, digits.length - start);
        } else {
            out.write(length);
        }
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static boolean belongs(PrivateKey key, X509Certificate certificate) {
        try {
            return signsFor(key, certificate);
        } catch (GeneralSecurityException ofAnotherKind) {
            return false;
        }
    }

    private static boolean signsFor(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA")
                .getOrDefault(key.getAlgorithm(), key.getAlgorithm()));
        if (key.getAlgorithm().equals("RSASSA-PSS")) {
            signature.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        }
        signature.initSign(key);
        signature.update(certificate.getEncoded());
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        signature.update(certificate.getEncoded());
        return signature.verify(signed);
    }

    /** PKCS#12 is a SEQUENCE that starts with the INTEGER 3. JKS and JCEKS have a magic number. */
    private static boolean isStore(byte[] bytes) {
        return headOf(bytes).matches("(" + SEQUENCE + "020103|feedfeed|cececece).*");
    }

    private static KeyStore store(Path file, byte[] bytes, char[] password)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(bytes[0] == 0x30 ? "PKCS12" : "JCEKS");
        try {
            store.load(new ByteArrayInputStream(bytes), password);
        } catch (IOException e) {
            throw new IOException("cannot open " + file + ": the password is wrong, or the file is damaged", e);
        }
        return store;
    }

    /** PEM is ASCII, so dropping zero bytes reads UTF-16 too. */
    private static Matcher blocks(byte[] bytes) {
        return BLOCK.matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
    }

    private static byte[] contentOf(Matcher block) {
        return Base64.getMimeDecoder().decode(block.group(2));
    }

    private static byte[] read(Path file) throws IOException {
        try {
            return FileContents.of(file, 16);
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }
}
