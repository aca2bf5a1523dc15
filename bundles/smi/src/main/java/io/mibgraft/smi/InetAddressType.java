package io.mibgraft.smi;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;

/** The kind of address in an InetAddress object (RFC 4001). */
public enum InetAddressType {
    UNKNOWN(0),
    IPV4(1),
    IPV6(2),
    IPV4Z(3),
    IPV6Z(4),
    DNS(16);

    private final int number;

    InetAddressType(int number) {
        this.number = number;
    }

    /** Returns the type that goes with what {@link Syntax#INET_ADDRESS} makes of an address. */
    public static InetAddressType of(InetAddress address) {
        if (address instanceof Inet6Address six) {
            return six.getScopeId() == 0 ? IPV6 : IPV6Z;
        }
        return IPV4;
    }

    /** Returns the type that goes with what {@link Syntax#INET_ADDRESS_OR_UNKNOWN} makes of an address. */
    public static InetAddressType ofOptional(Optional<InetAddress> address) {
        return address.map(InetAddressType::of).orElse(UNKNOWN);
    }

    /** Returns the number on the wire. */
    public int number() {
        return number;
    }
}
