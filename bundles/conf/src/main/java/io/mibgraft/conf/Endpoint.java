package io.mibgraft.conf;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An SNMP address as snmpd(8) spells it.
 *
 * @param transport udp, tcp or tlstcp, with 6 after it for IPv6, or unix
 * @param host a name or an address, the path of a Unix socket, or empty for all interfaces
 */
public record Endpoint(String transport, String host, int port) {
    private static final Pattern TRANSPORT =
            Pattern.compile("(?is)(unix|(?:udp|tcp|tlstcp)(?:(?:ip)?v?6)?):(?://(?=[^/]))?(.*)");
    private static final Pattern UNSUPPORTED = Pattern.compile("(?is)(ipx|aal5pvc|pvc|ssh|dtls\\w*|alias):.*");
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[([^\\]]+)\\]|([\\w.-]*))(?::(\\d{1,9}))?");

    /** Reads a list of addresses with commas between, or throws {@link IllegalArgumentException} with the cause. */
    public static List<Endpoint> parseAll(String list, int defaultPort) {
        return Arrays.stream(list.strip().split("\\s*,\\s*", -1))
                .map(text -> parse(text, defaultPort))
                .toList();
    }

    /** Reads {@code [transport:]host[:port]}, a port, or a path, or throws {@link IllegalArgumentException} with the cause. */
    public static Endpoint parse(String text, int defaultPort) {
        Matcher unsupported = UNSUPPORTED.matcher(text);
        if (unsupported.matches()) {
            throw malformed(text, "a JVM has no " + unsupported.group(1) + " transport; use udp, tcp or a Unix socket");
        }
        Matcher named = TRANSPORT.matcher(text);
        String transport =
                named.matches() ? named.group(1).toLowerCase(Locale.ROOT).replaceFirst("(ip)?v6", "6") : "";
        String rest = named.matches() ? named.group(2) : text;
        if (rest.isEmpty()) {
            throw malformed(text, "it has no host, port or path");
        }
        if (transport.equals("unix") || (transport.isEmpty() && rest.startsWith("/"))) {
            return new Endpoint("unix", rest, 0);
        }
        if (rest.matches("\\d+")) {
            rest = ":" + rest;
        } else if (rest.matches("[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
            rest = "[" + rest + "]";
        }
        Matcher address = HOST_AND_PORT.matcher(rest);
        if (!address.matches()) {
            throw malformed(text, "expected [udp:|tcp:|udp6:|tcp6:]HOST[:PORT], a port or a path");
        }
        int standard = transport.startsWith("tls") ? 10_000 + defaultPort : defaultPort;
        int port = address.group(3) == null ? standard : Integer.parseInt(address.group(3));
        if (port < 1 || port > 0xFFFF) {
            throw malformed(text, "a port is from 1 to 65535");
        }
        boolean six = transport.endsWith("6") || address.group(1) != null;
        return new Endpoint(
                (transport.isEmpty() ? "udp" : transport.replace("6", "")) + (six ? "6" : ""),
                Objects.requireNonNullElse(address.group(1), address.group(2)),
                port);
    }

    private static IllegalArgumentException malformed(String text, String cause) {
        return new IllegalArgumentException("\"" + text + "\" is not an address: " + cause);
    }

    public boolean isUnix() {
        return transport.equals("unix");
    }

    public boolean isTls() {
        return transport.startsWith("tls");
    }

    public boolean isUdp() {
        return transport.startsWith("udp");
    }

    /** Looks the host up, which may block. */
    public InetSocketAddress resolve() throws UnknownHostException {
        boolean six = transport.endsWith("6");
        if (host.isEmpty()) {
            return new InetSocketAddress(InetAddress.getByAddress(new byte[six ? 16 : 4]), port);
        }
        return Arrays.stream(InetAddress.getAllByName(host))
                .filter(address -> (address instanceof Inet6Address) == six)
                .map(address -> new InetSocketAddress(address, port))
                .findFirst()
                .orElseThrow(() -> new UnknownHostException(host + " has no " + (six ? "IPv6" : "IPv4") + " address"));
    }

    @Override
    public String toString() {
        if (isUnix()) {
            return "unix:" + host;
        }
        return transport + ":" + (host.contains(":") ? "[" + host + "]:" : host.isEmpty() ? "" : host + ":") + port;
    }
}
