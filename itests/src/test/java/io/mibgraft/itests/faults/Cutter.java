package io.mibgraft.itests.faults;

import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Header;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;

/** Passes AgentX over TCP between a subagent and a master on loopback, and cuts the connection where it is told to. */
final class Cutter implements AutoCloseable {
    /** Cut in the next PDU with this h.type, after this share of its bytes. */
    private record Order(int type, double share, CompletableFuture<Void> done) {}

    private final ServerSocket server =
            Processes.unchecked(() -> new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Order> order = new AtomicReference<>();

    Cutter(int masterPort) {
        threads.execute(() -> {
            while (!server.isClosed()) {
                try {
                    join(server.accept(), masterPort);
                } catch (IOException closed) {
                    return;
                }
            }
        });
    }

    String address() {
        return "tcp:127.0.0.1:" + server.getLocalPort();
    }

    void cut(int type, double share, Runnable meanwhile) {
        Order given = new Order(type, share, new CompletableFuture<>());
        order.set(given);
        Eventually.until(() -> {
            meanwhile.run();
            return given.done().isDone();
        });
    }

    private void join(Socket subagent, int masterPort) throws IOException {
        try {
            Socket master = new Socket(InetAddress.getLoopbackAddress(), masterPort);
            threads.execute(() -> pass(subagent, master));
            threads.execute(() -> pass(master, subagent));
        } catch (ConnectException masterIsDown) {
            subagent.close();
        }
    }

    private void pass(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(from.getInputStream());
            while (true) {
                byte[] header = new byte[Header.LENGTH];
                in.readFully(header);
                byte[] pdu = Arrays.copyOf(header, new Codec().frameLength(ByteBuffer.wrap(header)));
                in.readFully(pdu, header.length, pdu.length - header.length);
                Order given = order.get();
                boolean cutting = given != null && given.type() == pdu[1] && order.compareAndSet(given, null);
                to.getOutputStream().write(pdu, 0, cutting ? (int) (pdu.length * given.share()) : pdu.length);
                if (cutting) {
                    given.done().complete(null);
                    return;
                }
            }
        } catch (IOException | CodecException ended) {
            System.out.println("A connection has ended: " + ended);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
