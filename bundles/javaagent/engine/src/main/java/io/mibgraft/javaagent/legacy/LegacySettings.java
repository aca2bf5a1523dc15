package io.mibgraft.javaagent.legacy;

import io.mibgraft.access.Communities;
import io.mibgraft.access.OidNames;
import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.embedded.internal.Choices;
import java.io.IOException;
import java.io.StringReader;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The properties {@code com.sun.management.snmp.*}, turned into lines of snmpd.conf. Faults are {@link IllegalArgumentException}s. */
public final class LegacySettings {
    private static final Logger LOG = LoggerFactory.getLogger(LegacySettings.class);
    private static final String PREFIX = "com.sun.management.snmp.";
    private static final String CONFIG_FILE = "com.sun.management.config.file";
    private static final String EVERYONE = "everyone";

    private final Properties properties;
    private final Path javaHome;

    private LegacySettings(Properties properties, Path javaHome) {
        this.properties = properties;
        this.javaHome = javaHome;
    }

    /** System properties come before the management file. As in the JDK, any management property has the default file read. */
    public static LegacySettings of(Properties system) {
        Path javaHome = Path.of(system.getProperty("java.home"));
        Path usual = javaHome.resolve("conf/management/management.properties");
        List<String> keys = system.stringPropertyNames().stream()
                .filter(key -> key.startsWith("com.sun.management"))
                .toList();
        Properties merged = new Properties();
        if (keys.contains(CONFIG_FILE)) {
            load(Path.of(system.getProperty(CONFIG_FILE)), merged);
        } else if (!keys.isEmpty() && Files.isReadable(usual)) {
            load(usual, merged);
        }
        keys.forEach(key -> merged.setProperty(key, system.getProperty(key, "")));
        return new LegacySettings(merged, javaHome);
    }

    private static void load(Path file, Properties into) {
        try {
            into.load(new StringReader(textOf(file)));
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static String textOf(Path file) throws IOException {
        return Encodings.textOf(FileContents.of(file, 1));
    }

    private Optional<String> get(String key) {
        return Optional.ofNullable(properties.getProperty(PREFIX + key)).map(String::strip);
    }

    public boolean hasPort() {
        return get("port").isPresent();
    }

    public void applyTo(Choices choices) {
        choices.master(
                directives(),
                hasAcl()
                        ? new Communities()
                        : new Communities() {
                            @Override
                            public CommunityTable compile(
                                    List<Directive> directives, OidNames names, Consumer<Fault> faults) {
                                return super.compile(directives, names, faults).takingUnknownFor(EVERYONE);
                            }
                        });
    }

    List<String> directives() {
        List<String> lines = new ArrayList<>(List.of("agentAddress " + address()));
        if (!hasAcl() && !get("acl").orElseThrow().equalsIgnoreCase("false")) {
            LOG.warn(
                    "{}acl is neither true nor false. As in the JDK, that turns the ACL off, and lets everyone read",
                    PREFIX);
        }
        lines.addAll(hasAcl() ? acl() : List.of("rocommunity " + EVERYONE, "rocommunity6 " + EVERYONE));
        return lines;
    }

    /** As in the JDK, any word but true turns the ACL off. */
    private boolean hasAcl() {
        return Boolean.parseBoolean(get("acl").orElse("true"));
    }

    private String address() {
        int port = port("port", "");
        String host = get("interface").orElse("");
        try {
            InetAddress address = host.isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getByName(host);
            return (address instanceof Inet6Address ? "udp6:[%s]:%s" : "udp:%s:%s")
                    .formatted(address.getHostAddress(), port);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(PREFIX + "interface: there is no host \"" + host + "\"", e);
        }
    }

    private int port(String key, String otherwise) {
        String text = get(key).orElse(otherwise);
        if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) < 1 || Integer.parseInt(text) > 0xFFFF) {
            throw new IllegalArgumentException(
                    PREFIX + key + ": expected a port from 1 to 65535, found \"" + text + "\"");
        }
        return Integer.parseInt(text);
    }

    private List<String> acl() {
        int trapPort = port("trap", "162");
        Path inConf = javaHome.resolve("conf/management/snmp.acl");
        Path file = get("acl.file")
                .map(Path::of)
                .orElse(Files.exists(inConf) ? inConf : javaHome.resolve("lib/management/snmp.acl"));
        try {
            String text = textOf(file);
            requirePrivate(file);
            return AclFile.parse(text).directives(trapPort);
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the ACL " + file + ": " + e.getMessage()
                            + (get("acl.file").isEmpty() ? "; name another with -D" + PREFIX + "acl.file" : ""),
                    e);
        }
    }

    private static void requirePrivate(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (posix != null
                && !PosixFilePermissions.toString(posix.readAttributes().permissions())
                        .matches("...--.--.")) {
            throw new IOException("others may read or write it, and it holds communities; run chmod 600 on it");
        }
    }
}
