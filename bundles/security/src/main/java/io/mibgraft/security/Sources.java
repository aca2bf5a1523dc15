package io.mibgraft.security;

import java.math.BigInteger;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.function.Predicate;

/** The SOURCE of a community rule. A directive's ending says whether it is for IPv4, IPv6 or Unix sockets. */
final class Sources {
    private Sources() {}

    static Predicate<SocketAddress> ofFamily(String directive) {
        if (directive.endsWith("unix")) {
            return source -> source instanceof UnixDomainSocketAddress;
        }
        return source -> source instanceof InetSocketAddress inet
                && (inet.getAddress() instanceof Inet6Address) == directive.endsWith("6");
    }

    static Predicate<SocketAddress> parse(String directive, String text) {
        Predicate<SocketAddress> family = ofFamily(directive);
        if (text.equalsIgnoreCase("default")) {
            return family;
        }
        if (directive.endsWith("unix")) {
            return UnixDomainSocketAddress.of(text)::equals;
        }
        String[] networkAndMask = text.split("/", 2);
        int bits = directive.endsWith("6") ? 128 : 32;
        BigInteger network = addressOf(networkAndMask[0], bits);
        BigInteger mask = maskOf(networkAndMask.length > 1 ? networkAndMask[1] : Integer.toString(bits), bits);
        if (!network.and(mask).equals(network)) {
            throw new IllegalArgumentException(
                    "the source has bits set outside its mask; give the network's own address");
        }
        return family.and(source -> new BigInteger(
                        1, ((InetSocketAddress) source).getAddress().getAddress())
                .and(mask)
                .equals(network));
    }

    private static BigInteger maskOf(String text, int bits) {
        if (!text.matches("\\d{1,3}")) {
            return addressOf(text, bits);
        }
        int length = Integer.parseInt(text);
        if (length > bits) {
            throw new IllegalArgumentException("a mask has at most " + bits + " bits, found " + length);
        }
        return BigInteger.ONE.shiftLeft(length).subtract(BigInteger.ONE).shiftLeft(bits - length);
    }

    /** The text stays out of the message: in a line with its words out of order, it is the community. */
    private static BigInteger addressOf(String host, int bits) {
        String fault = "the source is neither an IPv" + (bits == 32 ? 4 : 6) + " address nor a known host";
        // Java would read 10.1 as 10.0.0.1, and an empty name as localhost.
        if (host.matches("[\\d.]*") && !host.matches("(\\d+\\.){3}\\d+")) {
            throw new IllegalArgumentException(fault);
        }
        try {
            return Arrays.stream(InetAddress.getAllByName(host))
                    .map(InetAddress::getAddress)
                    .filter(bytes -> bytes.length * 8 == bits)
                    .map(bytes -> new BigInteger(1, bytes))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(fault));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(fault, e);
        }
    }
}
