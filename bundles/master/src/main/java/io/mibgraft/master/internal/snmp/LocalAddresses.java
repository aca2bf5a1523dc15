package io.mibgraft.master.internal.snmp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the addresses that a wildcard socket may have been asked at. Its methods block. */
final class LocalAddresses {
    private LocalAddresses() {}

    /** Returns the addresses of all interfaces, or none if they cannot be listed. */
    static Set<InetAddress> ofInterfaces() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .collect(Collectors.toSet());
        } catch (SocketException e) {
            return Set.of();
        }
    }

    /** Linux takes all of 127/8 as its own, without listing it. A manager there is on this host, so its socket may show which address it sent to. */
    static Optional<InetAddress> askedBy(InetSocketAddress manager, int port) {
        if (!manager.getAddress().isLoopbackAddress()) {
            return Optional.empty();
        }
        Pattern socket =
                Pattern.compile(":%04X (?:\\p{XDigit}{24})?(\\p{XDigit}{8}):%04X ".formatted(manager.getPort(), port));
        for (String table : List.of("/proc/net/udp", "/proc/net/udp6")) {
            try {
                Matcher found = socket.matcher(Files.readString(Path.of(table)));
                if (found.find()) {
                    byte[] address = ByteBuffer.allocate(4)
                            .order(ByteOrder.nativeOrder())
                            .putInt(Integer.parseUnsignedInt(found.group(1), 16))
                            .array();
                    return Optional.of(InetAddress.getByAddress(address)).filter(InetAddress::isLoopbackAddress);
                }
            } catch (IOException notLinux) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }
}
