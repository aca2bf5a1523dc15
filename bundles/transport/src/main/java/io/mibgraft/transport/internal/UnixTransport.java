package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.SocketFile;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

/** AgentX over a Unix socket (RFC 2741 §8.2). */
public class UnixTransport implements Transport, AutoCloseable {
    private final Codec codec;
    private final OpenChannels channels;
    private final Set<UnixConnection> connections = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public UnixTransport(Codec codec) {
        this.codec = codec;
        channels = new OpenChannels(codec);
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        Path socket;
        try {
            socket = Path.of(address.target()).toAbsolutePath();
        } catch (InvalidPathException e) {
            return CompletableFuture.failedFuture(new IOException(e.getMessage(), e));
        }
        return open(socket, strand, limits, listener)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        new IOException(OpenChannels.causeOf(failure) + ". " + remedy(socket), failure)));
    }

    private CompletableFuture<Connection> open(
            Path socket, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        try {
            UnixConnection connection = new UnixConnection(strand, codec, limits, listener, channels.faults);
            connections.add(connection);
            var unused = connection.closed.thenRun(() -> connections.remove(connection));
            connection.connect(UnixDomainSocketAddress.of(socket));
            if (closed) {
                connection.stop();
            }
            return connection.connected;
        } catch (IOException | UnsupportedOperationException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        try {
            SocketFile socket = SocketFile.claim(address.target());
            return channels.listen(
                            NioServerDomainSocketChannel::new,
                            channel -> {},
                            socket.address(),
                            strand,
                            limits,
                            listener)
                    .thenApply(acceptor -> () -> {
                        acceptor.close();
                        socket.delete();
                    });
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** Looks at the file, since the system's message may be in any language. */
    private static String remedy(Path socket) {
        if (Files.notExists(socket)) {
            return "There is no socket at " + socket
                    + ": start snmpd with \"master agentx\" in snmpd.conf, and check its agentXSocket";
        }
        if (!Files.isWritable(socket)) {
            return "This user may not open " + socket + " or its folder: put \"agentXPerms 0660 0755 root GROUP\" in"
                    + " snmpd.conf with a group of this user, and chmod 755 the folder if it exists already";
        }
        return "Nothing listens on " + socket + ": start snmpd";
    }

    @Override
    public void close() {
        closed = true;
        connections.forEach(UnixConnection::stop);
        channels.close();
    }
}
