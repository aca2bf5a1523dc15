package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** IP-MIB's ipAddrTable: the IPv4 addresses. */
public final class AddressObjects {
    private record BoundAddress(int ifIndex, InterfaceAddress address) {}

    private AddressObjects() {}

    public static Mib addresses() {
        return HostSmi.part("IP-MIB", Oid.MIB_2.append(4), "20")
                .table(
                        20,
                        "ipAddrTable",
                        AddressObjects::read,
                        table -> table.index(
                                        1,
                                        "ipAdEntAddr",
                                        Syntax.IP_ADDRESS,
                                        row -> row.address().getAddress())
                                .readable()
                                .column(2, "ipAdEntIfIndex", HostSmi.INDEX, BoundAddress::ifIndex)
                                .column(
                                        3,
                                        "ipAdEntNetMask",
                                        Syntax.IP_ADDRESS,
                                        row -> mask(row.address().getNetworkPrefixLength()))
                                .column(
                                        4,
                                        "ipAdEntBcastAddr",
                                        Syntax.integer(0, 1),
                                        row -> lastBit(row.address().getBroadcast())))
                .build();
    }

    /** An address that several interfaces have is listed for the first of them. */
    private static Collection<BoundAddress> read() {
        Map<InetAddress, BoundAddress> rows = new HashMap<>();
        try {
            NetworkInterface.networkInterfaces()
                    .filter(device -> device.getIndex() > 0)
                    .sorted(Comparator.comparing(NetworkInterface::getIndex))
                    .forEach(device -> device.getInterfaceAddresses().stream()
                            .filter(address -> address.getAddress() instanceof Inet4Address)
                            .forEach(address -> rows.putIfAbsent(
                                    address.getAddress(), new BoundAddress(device.getIndex(), address))));
        } catch (SocketException noInterfaces) {
            return List.of();
        }
        return rows.values();
    }

    private static InetAddress mask(int bits) {
        try {
            return InetAddress.getByAddress(
                    ByteBuffer.allocate(4).putInt((int) (-1L << (32 - bits))).array());
        } catch (UnknownHostException e) {
            throw new IllegalStateException("four bytes are an address", e);
        }
    }

    private static int lastBit(@Nullable InetAddress broadcast) {
        return broadcast == null ? 0 : broadcast.getAddress()[3] & 1;
    }
}
