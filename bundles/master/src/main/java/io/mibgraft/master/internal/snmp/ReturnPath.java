package io.mibgraft.master.internal.snmp;

import java.net.InetAddress;
import java.net.SocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snmp4j.TransportMapping;
import org.snmp4j.TransportStateReference;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.transport.TransportListener;

/**
 * Where one message came from and how to answer it, in the form that SNMP4J wants. The sockets are our own, so that a
 * request is served on the strand with no thread hop.
 *
 * @param source the manager's address, or the Unix socket that it asked on
 * @param sender tells one manager's socket from another's
 */
record ReturnPath(SocketAddress source, Object sender, Consumer<byte[]> send) implements TransportMapping<UdpAddress> {
    /** The most that a UDP datagram holds over IPv4. */
    static final int MAX_MESSAGE = 65_507;

    /** SNMP4J only hands this back to us. */
    static final UdpAddress NOWHERE = new UdpAddress(InetAddress.getLoopbackAddress(), 0);

    @Override
    public void sendMessage(
            UdpAddress to, byte[] message, @Nullable TransportStateReference state, long timeout, int retries) {
        send.accept(message);
    }

    @Override
    public int getMaxInboundMessageSize() {
        return MAX_MESSAGE;
    }

    @Override
    public Class<? extends Address> getSupportedAddressClass() {
        return UdpAddress.class;
    }

    @Override
    public UdpAddress getListenAddress() {
        return NOWHERE;
    }

    @Override
    public boolean isListening() {
        return true;
    }

    @Override
    public void addTransportListener(TransportListener listener) {}

    @Override
    public void removeTransportListener(TransportListener listener) {}

    @Override
    public void listen() {}

    @Override
    public void close() {}
}
