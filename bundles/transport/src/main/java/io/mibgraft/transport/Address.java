package io.mibgraft.transport;

import io.mibgraft.common.log.Printable;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where an AgentX master listens.
 *
 * @param scheme in lower case; it chooses the {@link Transport}
 * @param target the path of a Unix socket, or a host
 * @param port 0 for a Unix socket
 */
public record Address(String scheme, String target, int port) {
    public static final String UNIX = "unix";

    /** Net-SNMP's default socket (RFC 2741 §8.2.1). */
    public static final String DEFAULT = "/var/agentx/master";

    /** The embedded master, in the same JVM. */
    public static final Address EMBEDDED = new Address("embedded", "", 0);

    private static final int DEFAULT_PORT = 705;

    /** A scheme has two letters or more, so that {@code C:\} starts a path. */
    private static final Pattern SCHEME = Pattern.compile("([A-Za-z][A-Za-z0-9]+):(?://)?(.*)");

    private static final Pattern BARE_ENDPOINT =
            Pattern.compile("(?i)(?!(?:tcp|udp|tls|unix)\\w*:)[^/\\\\]*:\\d+|\\d+");
    private static final Pattern ENDPOINT = Pattern.compile("(?:\\[([^\\]]+)\\]|([\\w.-]+))(?::(\\w+))?/?");

    /**
     * Reads an address as Net-SNMP spells it ({@code /path}, {@code unix:/path}, {@code tcp:host:port}, {@code
     * tcp6:[::1]:705}) or as a URI ({@code tcp://host:port}). The host defaults to localhost and the port to 705.
     *
     * @throws IllegalArgumentException naming the cause
     */
    public static Address parse(String text) {
        String address = text.strip();
        if (address.equalsIgnoreCase(EMBEDDED.scheme)) {
            return EMBEDDED;
        }
        if (address.isEmpty()) {
            throw malformed(text, "it is empty");
        }
        if (address.chars().anyMatch(Character::isISOControl)) {
            throw malformed(Printable.of(address), "it has a control character");
        }
        if (BARE_ENDPOINT.matcher(address).matches()) {
            throw malformed(text, "it has no transport; write tcp:" + address + ", here and in snmpd.conf");
        }
        Matcher withScheme = SCHEME.matcher(address);
        if (!withScheme.matches()) {
            return new Address(UNIX, address, 0);
        }
        String scheme = withScheme.group(1).toLowerCase(Locale.ROOT).replaceFirst("(ip)?v6$", "6");
        String rest = withScheme.group(2);
        if (rest.isEmpty()) {
            throw malformed(text, "nothing follows the scheme");
        }
        return scheme.equals(UNIX) ? new Address(UNIX, rest, 0) : endpoint(text, scheme, rest);
    }

    private static Address endpoint(String text, String scheme, String rest) {
        if (rest.matches("\\d+")) {
            return new Address(scheme, "localhost", port(text, rest));
        }
        Matcher endpoint = ENDPOINT.matcher(rest);
        if (!endpoint.matches()) {
            throw malformed(text, "expected one HOST:PORT after the scheme, with an IPv6 address in [brackets]");
        }
        String host = Objects.requireNonNullElse(endpoint.group(1), endpoint.group(2));
        return new Address(scheme, host, endpoint.group(3) == null ? DEFAULT_PORT : port(text, endpoint.group(3)));
    }

    private static int port(String text, String digits) {
        int port = digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw malformed(text, "a port is from 1 to 65535, found " + digits);
        }
        return port;
    }

    private static IllegalArgumentException malformed(String text, String cause) {
        return new IllegalArgumentException("\"" + text + "\" is not an AgentX address: " + cause);
    }

    @Override
    public String toString() {
        if (equals(EMBEDDED)) {
            return scheme;
        }
        if (scheme.equals(UNIX)) {
            return "unix:" + target;
        }
        return scheme + ":" + (target.contains(":") ? "[" + target + "]" : target) + ":" + port;
    }
}
