package io.mibgraft.master.internal.snmp;

import io.mibgraft.conf.Endpoint;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The addresses that one socket serves. The JDK's IPv6 wildcard always takes IPv4 too, so no other socket can have its
 * port. A wildcard therefore stands in for the addresses that it covers.
 *
 * @param bound the address that the socket is bound to
 */
public record SocketBinding(Endpoint bound, List<Endpoint> covered) {
    /** No host at all, or an address that is all zeros. */
    private static final Pattern WILDCARD = Pattern.compile("|::|[0.:]*0[0.:]*");

    public static List<SocketBinding> of(List<Endpoint> endpoints) {
        Map<Endpoint, List<Endpoint>> groups = new LinkedHashMap<>();
        for (Endpoint endpoint : endpoints) {
            Endpoint widest = endpoints.stream()
                    .filter(other -> covers(other, endpoint))
                    .min(Comparator.comparing(other -> !isSix(other)))
                    .orElse(endpoint);
            groups.computeIfAbsent(widest, first -> new ArrayList<>()).add(endpoint);
        }
        return groups.entrySet().stream()
                .map(group -> new SocketBinding(group.getKey(), List.copyOf(group.getValue())))
                .toList();
    }

    private static boolean covers(Endpoint wide, Endpoint other) {
        return isWildcard(wide)
                && wide.port() == other.port()
                && (wide.transport().equals(other.transport())
                        || wide.transport().equals(other.transport() + "6"));
    }

    private static boolean isWildcard(Endpoint endpoint) {
        return !endpoint.isUnix() && WILDCARD.matcher(endpoint.host()).matches();
    }

    private static boolean isSix(Endpoint endpoint) {
        return endpoint.transport().endsWith("6");
    }

    /**
     * The local addresses that may be asked.
     *
     * @param named the addresses that were given one by one
     */
    record Reach(boolean allIpv4, boolean allIpv6, Set<InetAddress> named) {
        boolean hasAllLike(InetAddress address) {
            return address instanceof Inet6Address ? allIpv6 : allIpv4;
        }

        boolean has(InetAddress local) {
            return hasAllLike(local) || named.contains(local);
        }
    }

    /** An IPv6 wildcard serves all of IPv4 unless an IPv4 address is given beside it. This looks names up, and may block. */
    Reach reach() throws UnknownHostException {
        Set<InetAddress> named = new HashSet<>();
        for (Endpoint endpoint : covered) {
            if (!isWildcard(endpoint)) {
                named.add(endpoint.resolve().getAddress());
            }
        }
        List<Endpoint> four =
                covered.stream().filter(endpoint -> !isSix(endpoint)).toList();
        boolean wild = isWildcard(bound);
        return new Reach(
                wild && (four.isEmpty() || four.stream().anyMatch(SocketBinding::isWildcard)),
                wild && isSix(bound),
                named);
    }

    @Override
    public String toString() {
        return covered.stream().map(Endpoint::toString).collect(Collectors.joining(","));
    }
}
