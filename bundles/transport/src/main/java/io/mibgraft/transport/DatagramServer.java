package io.mibgraft.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A UDP socket that answers on a strand. It is served by the event loop without a Netty channel, whose pipeline and
 * buffers take longer than a short request does. Call it on the strand.
 */
public final class DatagramServer implements AutoCloseable {
    /** Takes what arrives. */
    public interface Receiver {
        void received(DatagramServer socket, InetSocketAddress sender, byte[] message);

        /** Hears why a datagram could not be read or served. */
        void failed(Throwable cause);
    }

    @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
    private record Reply(InetSocketAddress to, byte[] message) {}

    private static final Logger LOG = LoggerFactory.getLogger(DatagramServer.class);
    private static final int READS_IN_A_ROW = 16;

    /** What a waiting reply takes besides its bytes. */
    private static final int BYTES_PER_REPLY = 96;

    private final DatagramChannel socket;
    private final InetSocketAddress address;
    private final ByteBuffer buffer;
    private final Receiver receiver;
    private final Deque<Reply> unsent = new ArrayDeque<>();
    private long unsentBytes;
    private @Nullable SelectionKey key;

    /** Takes a bound socket, and closes it in the end. */
    public DatagramServer(Strand strand, DatagramChannel socket, Receiver receiver) throws IOException {
        this.socket = socket;
        this.receiver = receiver;
        address = (InetSocketAddress) socket.getLocalAddress();
        buffer = strand.datagramBuffer();
        socket.configureBlocking(false);
        // Netty shows the key only when the socket is ready, which it is for writing at once.
        ReadySockets.watch(strand, socket, SelectionKey.OP_READ | SelectionKey.OP_WRITE, this::ready, this::close);
    }

    private void ready(SelectionKey ready) {
        key = ready;
        sendWaiting();
        receive();
    }

    public InetSocketAddress address() {
        return address;
    }

    public DatagramChannel socket() {
        return socket;
    }

    private void receive() {
        try {
            for (int i = 0; i < READS_IN_A_ROW && socket.isOpen(); i++) {
                if (!(socket.receive(buffer.clear()) instanceof InetSocketAddress sender)) {
                    return;
                }
                byte[] message = new byte[buffer.position()];
                buffer.get(0, message);
                receiver.received(this, sender, message);
            }
        } catch (IOException | RuntimeException | Error e) { // Netty 4.1 would stop serving this socket.
            receiver.failed(e);
        }
    }

    /** Sends a reply now, or once the system has room. It returns false if the reply is dropped, since too many bytes wait already. */
    public boolean send(InetSocketAddress to, byte[] message, int maxWaitingBytes) {
        if (unsent.isEmpty() && isTaken(to, message)) {
            return true;
        } else if (unsentBytes > maxWaitingBytes) {
            return false;
        }
        unsent.add(new Reply(to, message));
        unsentBytes += message.length + BYTES_PER_REPLY;
        awaitRoom(true);
        return true;
    }

    private void sendWaiting() {
        while (!unsent.isEmpty()
                && isTaken(unsent.element().to(), unsent.element().message())) {
            unsentBytes -= unsent.remove().message().length + BYTES_PER_REPLY;
        }
        awaitRoom(!unsent.isEmpty());
    }

    private void awaitRoom(boolean wanted) {
        if (key != null && key.isValid()) {
            key.interestOps(SelectionKey.OP_READ | (wanted ? SelectionKey.OP_WRITE : 0));
        }
    }

    /** A reply that cannot be sent at all counts as taken. It concerns only its manager, who will ask again. */
    private boolean isTaken(InetSocketAddress to, byte[] message) {
        try {
            return socket.send(buffer.clear().put(message).flip(), to) == message.length;
        } catch (IOException | RuntimeException e) {
            LOG.debug("A datagram to {} is lost", to, e);
            return true;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", socket, e);
        }
    }
}
