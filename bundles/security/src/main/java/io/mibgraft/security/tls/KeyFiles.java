package io.mibgraft.security.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.Contents;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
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
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;
import org.snmp4j.asn1.BER;

/** Reads certificates and keys from PEM, DER and PKCS#12 files. Each exception's message names the file and the cause. */
final class KeyFiles {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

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
            } else if (bytes.length > 0 && bytes[0] == 0x30 && found.isEmpty()) {
                found.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(bytes)));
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

    /** Returns the key that belongs to a certificate. */
    static PrivateKey key(Path file, char[] password, X509Certificate certificate) throws IOException {
        byte[] bytes = read(file);
        try {
            PrivateKey key = isStore(bytes)
                    ? keyIn(store(file, bytes, password), password)
                    : keyIn(bytes, password, certificate);
            if (key == null) {
                throw new IOException(file + " holds no private key; set key to the file that does");
            }
            if (!belongs(key, certificate)) {
                throw new IOException(
                        "the key in " + file + " does not belong to " + certificate.getSubjectX500Principal());
            }
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(
                    "cannot read the key in " + file + "; check the password, and that it is this certificate's,"
                            + " or convert it with openssl pkcs8 -topk8",
                    e);
        }
    }

    private static @Nullable PrivateKey keyIn(KeyStore store, char[] password) throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias) && store.getKey(alias, password) instanceof PrivateKey key) {
                return key;
            }
        }
        return null;
    }

    private static @Nullable PrivateKey keyIn(byte[] pem, char[] password, X509Certificate certificate)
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
    private static byte[] asPkcs8(byte[] key, X509Certificate certificate) throws IOException {
        byte[] publicKey = certificate.getPublicKey().getEncoded();
        int start = 2 + (publicKey[1] < 0 ? publicKey[1] & 0x7F : 0);
        int length = 2 + publicKey[start + 1];
        return der(0x30, new byte[] {2, 1, 0}, Arrays.copyOfRange(publicKey, start, start + length), der(4, key));
    }

    private static byte[] der(int tag, byte[]... parts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BER.encodeHeader(
                out, tag, Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static boolean belongs(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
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

    /** PKCS#12 is a SEQUENCE that starts with the INTEGER 3. */
    private static boolean isStore(byte[] bytes) {
        return HexFormat.of()
                .formatHex(bytes, 0, Math.min(8, bytes.length))
                .matches("30(80|81..|82....|83......)020103.*");
    }

    private static KeyStore store(Path file, byte[] bytes, char[] password)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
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
            return Contents.of(file, 16);
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }
}
