package io.mibgraft.access;

import io.mibgraft.conf.Directive;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The SOURCE of a community rule. Its text stays out of messages: in a line with its words out of order, it is the community. */
final class SourceAddresses {
    enum IpVersion {
        IPV4,
        IPV6,
        UNIX;

        /** A directive's ending says which it is for. */
        static Set<IpVersion> of(String directive) {
            if (directive.equals("authcommunity")) {
                return EnumSet.allOf(IpVersion.class);
            }
            return EnumSet.of(directive.endsWith("unix") ? UNIX : directive.endsWith("6") ? IPV6 : IPV4);
        }

        static IpVersion of(SocketAddress source) {
            return !(source instanceof InetSocketAddress inet)
                    ? UNIX
                    : inet.getAddress() instanceof Inet6Address ? IPV6 : IPV4;
        }
    }

    private static final String QUAD = "((0|[1-9]\\d{0,2})\\.){3}(0|[1-9]\\d{0,2})";

    private SourceAddresses() {}

    static Predicate<SocketAddress> any(Set<IpVersion> families) {
        return source -> families.contains(IpVersion.of(source));
    }

    static Predicate<SocketAddress> parse(Directive line, String text) {
        Set<IpVersion> families = IpVersion.of(line.name());
        if (text.equalsIgnoreCase("default")) {
            AccessWords.keyword(line, text, "default");
            return any(families);
        } else if (families.contains(IpVersion.UNIX) && (families.size() == 1 || text.startsWith("/"))) {
            return UnixDomainSocketAddress.of(text)::equals;
        }
        String[] networkAndMask = text.split("/", 2);
        String mask = networkAndMask.length > 1 ? networkAndMask[1] : "";
        return networksOf(line, networkAndMask[0], families).stream()
                .map(network -> within(network, maskOf(line, mask, network.length)))
                .reduce(Predicate::or)
                .orElseThrow();
    }

    private static Predicate<SocketAddress> within(byte[] network, byte[] mask) {
        if (!matches(network, network, mask)) {
            throw new IllegalArgumentException(
                    "the source has bits set outside its mask; give the network's own address");
        }
        return source -> source instanceof InetSocketAddress inet
                && matches(inet.getAddress().getAddress(), network, mask);
    }

    private static boolean matches(byte[] address, byte[] network, byte[] mask) {
        boolean same = address.length == network.length;
        for (int i = 0; same && i < address.length; i++) {
            same = (address[i] & mask[i]) == network[i];
        }
        return same;
    }

    private static byte[] maskOf(Directive line, String text, int bytes) {
        if (text.matches(bytes == 4 ? QUAD : "[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
            return networksOf(line, text, Set.of(bytes == 4 ? IpVersion.IPV4 : IpVersion.IPV6))
                    .get(0);
        }
        int bits = text.isEmpty() ? 8 * bytes : text.matches("\\d{1,3}") ? Integer.parseInt(text) : -1;
        if (bits < 0 || bits > 8 * bytes) {
            throw new IllegalArgumentException(
                    "a mask is an address without leading zeros, or has at most " + 8 * bytes + " bits");
        }
        byte[] mask = new byte[bytes];
        for (int i = 0; i < bytes; i++) {
            mask[i] = (byte) (0xFF00 >> Math.max(0, Math.min(8, bits - 8 * i)));
        }
        return mask;
    }

    /** As in snmpd, a name stands for its first IPv4 address, and for all of its IPv6 addresses. */
    private static List<byte[]> networksOf(Directive line, String host, Set<IpVersion> families) {
        String fault = "the source is neither a known host nor an address for " + line.name();
        if (host.isEmpty() || (host.startsWith("[") && !line.inSettings())) {
            throw new IllegalArgumentException(fault);
        }
        try {
            List<byte[]> all = Arrays.stream(InetAddress.getAllByName(unambiguous(host)))
                    .filter(address -> !host.contains(":") || address instanceof Inet6Address)
                    .map(InetAddress::getAddress)
                    .toList();
            List<byte[]> networks = Stream.concat(
                            all.stream()
                                    .filter(bytes -> bytes.length == 4 && families.contains(IpVersion.IPV4))
                                    .limit(1),
                            all.stream().filter(bytes -> bytes.length == 16 && families.contains(IpVersion.IPV6)))
                    .toList();
            if (networks.isEmpty()) {
                throw new IllegalArgumentException(fault);
            }
            return networks;
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(fault, e);
        }
    }

    /** C reads 011 as octal, and 10.1 as 10.0.0.1. Only a short form that ends in 0, such as 10.0, means the same to everybody. */
    private static String unambiguous(String host) {
        if (!host.matches("(?i)((0x\\p{XDigit}*|\\d*)\\.){0,9}(0x\\p{XDigit}*|\\d*)")) {
            return host;
        }
        String full = host.matches("(\\d+\\.){0,2}0") ? host + ".0".repeat(4 - host.split("\\.", -1).length) : host;
        if (!full.matches(QUAD)
                || Arrays.stream(full.split("\\.", -1)).anyMatch(part -> Integer.parseInt(part) > 255)) {
            throw new IllegalArgumentException(
                    "the source is ambiguous or no address; write four decimal numbers up to 255, without leading zeros, which snmpd reads as octal");
        }
        return full;
    }
}
