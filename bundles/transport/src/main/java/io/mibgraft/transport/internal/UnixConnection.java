package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.ReadySockets;
import io.mibgraft.transport.Strand;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A subagent's connection to the host's master. It is served by the event loop without a Netty channel, whose classes and
 * buffers would take 6 MB of every JVM that we are a guest in.
 */
final class UnixConnection extends StreamConnection {
    /** Each turn of the event loop reads this much at most, unless one PDU is larger. */
    private static final int USUAL_BYTES = 8 << 10;

    final CompletableFuture<Connection> connected = new CompletableFuture<>();
    final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final SocketChannel socket = SocketChannel.open(StandardProtocolFamily.UNIX);
    private final Deque<ByteBuffer> unsent = new ArrayDeque<>();
    private ByteBuffer received = ByteBuffer.allocate(USUAL_BYTES);
    private long unsentBytes;
    private boolean writeHasFailed;
    private @Nullable SelectionKey key;

    UnixConnection(Strand strand, Codec codec, ConnectionLimits limits, Listener listener, LogThrottle faults)
            throws IOException {
        super(strand, codec, limits, listener, faults);
    }

    /** Completes {@link #connected}, at once or later. */
    @SuppressWarnings("FutureReturnValueIgnored") // Cancelling a timer cannot fail.
    void connect(UnixDomainSocketAddress master) {
        Strand.Timer deadline = strand.schedule(limits.connectTimeout(), () -> close("connection timed out"));
        connected.whenComplete((same, failure) -> deadline.cancel());
        try {
            socket.configureBlocking(false);
            int awaited = socket.connect(master) ? SelectionKey.OP_WRITE : SelectionKey.OP_CONNECT;
            ReadySockets.watch(strand, socket, awaited, this::ready, this::stop);
        } catch (IOException | RuntimeException e) {
            connected.completeExceptionally(e);
            close(e.toString());
        }
    }

    private void ready(SelectionKey ready) {
        try {
            if (key != null) {
                key = ready; // another one, if Netty has replaced its selector
                writeWaiting();
                read();
            } else if (socket.finishConnect()) {
                key = ready.interestOps(SelectionKey.OP_READ);
                connected.complete(this);
            }
        } catch (IOException | RuntimeException | Error e) {
            connected.completeExceptionally(e);
            failed(e);
        }
    }

    private void read() throws IOException {
        if (socket.read(received) < 0) {
            close("the peer closed the connection");
            return;
        }
        received.flip();
        for (Object message = frames.next(received); message != null; message = frames.next(received)) {
            take(message);
        }
        if (received.remaining() == received.capacity()) {
            received = ByteBuffer.allocate(2 * received.capacity()).put(received);
        } else if (received.capacity() > USUAL_BYTES && !received.hasRemaining()) {
            received = ByteBuffer.allocate(USUAL_BYTES);
        } else {
            received.compact();
        }
    }

    @Override
    boolean isFull() {
        return unsentBytes > limits.writeQueueBytes();
    }

    @Override
    void write(byte[] bytes) {
        if (!writeHasFailed) {
            unsent.add(ByteBuffer.wrap(bytes));
            unsentBytes += bytes.length;
            writeWaiting();
        }
    }

    private void writeWaiting() {
        try {
            while (!unsent.isEmpty()) {
                unsentBytes -= socket.write(unsent.element());
                if (unsent.element().hasRemaining()) {
                    break;
                }
                unsent.remove();
            }
        } catch (IOException peerHasGone) {
            writeHasFailed = true;
            unsent.clear();
            unsentBytes = 0;
        }
        if (key != null && key.isValid()) {
            key.interestOps(SelectionKey.OP_READ | (unsent.isEmpty() ? 0 : SelectionKey.OP_WRITE));
        }
    }

    @Override
    void closeSocket() {
        unsent.clear();
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", socket, e);
        }
        connected.completeExceptionally(new IOException("the connection was not accepted in time"));
        closed.complete(null);
        if (!connected.isCompletedExceptionally()) {
            onEventLoop(this::ended);
        }
    }

    /** Ends the connection. Any thread may call it. */
    void stop() {
        onEventLoop(() -> close("the transport was stopped"));
    }

    /** Runs a task even if the strand is closed. */
    private void onEventLoop(Runnable task) {
        try {
            strand.eventLoop().execute(task);
        } catch (RejectedExecutionException threadEnded) {
            LOG.debug("{} has been closed with its thread", socket);
        }
    }
}
