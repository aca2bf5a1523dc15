package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TlsEngines;
import io.mibgraft.transport.TlsHandshakes;
import io.mibgraft.transport.Transport;
import java.util.concurrent.CompletionStage;

/** AgentX over TLS, which is Mibgraft's own extension. The service is there only while {@link TlsEngines} is. */
public class TlsTransport implements Transport, AutoCloseable {
    private final TcpTransport tcp;
    private final TlsEngines engines;
    private final TlsHandshakes handshakes = new TlsHandshakes();

    public TlsTransport(Codec codec, TlsEngines engines) {
        this.tcp = new TcpTransport(codec);
        this.engines = engines;
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return handshakes
                .make(() -> engines.client(address.target(), address.port()), strand)
                .thenCompose(engine -> tcp.connect(
                        address,
                        strand,
                        limits,
                        listener,
                        channel -> channel.pipeline().addLast(handshakes.handler(engine))));
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return handshakes
                .make(engines::server, strand)
                .thenCompose(possible -> tcp.listen(
                        address,
                        strand,
                        limits,
                        listener,
                        channel -> handshakes.accept(channel, strand, engines::server)));
    }

    @Override
    public void close() {
        tcp.close();
        handshakes.close();
    }
}
