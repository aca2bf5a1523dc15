package io.mibgraft.smi;

import io.mibgraft.smi.Value.OctetString;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The syntaxes of IP addresses. */
final class Addresses {
    private static final int IPV6 = 16;
    private static final int IPV6_WITH_ZONE = 20;

    private Addresses() {}

    static Syntax<InetAddress> ipAddress() {
        return new Syntax<>(
                "IpAddress",
                ValueType.IP_ADDRESS,
                List.of(),
                address -> new Value.IpAddress(OctetString.of(address.getAddress())),
                value -> read(((Value.IpAddress) value).octets().bytes()));
    }

    static Syntax<InetAddress> inetAddress() {
        return ofSizes(4, IPV6, IPV6_WITH_ZONE).map(Addresses::write, Addresses::read);
    }

    static Syntax<Optional<InetAddress>> inetAddressOrUnknown() {
        return ofSizes(0, 4, IPV6, IPV6_WITH_ZONE)
                .map(
                        address -> address.map(Addresses::write).orElse(new byte[0]),
                        bytes -> bytes.length == 0 ? Optional.empty() : Optional.of(read(bytes)));
    }

    private static Syntax<byte[]> ofSizes(int... sizes) {
        return Strings.octets(
                "InetAddress",
                Arrays.stream(sizes).mapToObj(size -> new Range(size, size)).toList());
    }

    private static byte[] write(InetAddress address) {
        if (address instanceof Inet6Address six && six.getScopeId() != 0) {
            return ByteBuffer.allocate(IPV6_WITH_ZONE)
                    .put(six.getAddress())
                    .putInt(six.getScopeId())
                    .array();
        }
        return address.getAddress();
    }

    private static InetAddress read(byte[] bytes) {
        try {
            if (bytes.length == 4) {
                return InetAddress.getByAddress(bytes);
            }
            // InetAddress.getByAddress would turn ::ffff:a.b.c.d into IPv4, which is another index.
            int zone = bytes.length == IPV6 ? -1 : ByteBuffer.wrap(bytes).getInt(IPV6);
            return Inet6Address.getByAddress(null, Arrays.copyOf(bytes, IPV6), zone);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
