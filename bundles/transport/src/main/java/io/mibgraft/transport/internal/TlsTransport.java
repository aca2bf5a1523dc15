package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Handshakes;
import io.mibgraft.transport.Limits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TlsEngines;
import io.mibgraft.transport.Transport;
import java.util.concurrent.CompletionStage;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** AgentX over TLS, which is Mibgraft's own extension. The service is there only while {@link TlsEngines} is. */
@Component(
        service = Transport.class,
        property = {Transport.SCHEME + "=tls", Transport.SCHEME + "=tls6"})
public final class TlsTransport implements Transport, AutoCloseable {
    private final TcpTransport tcp;
    private final TlsEngines engines;
    private final Handshakes handshakes = new Handshakes();

    @Activate
    public TlsTransport(@Reference Codec codec, @Reference TlsEngines engines) {
        this.tcp = new TcpTransport(codec);
        this.engines = engines;
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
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
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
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
    @Deactivate
    public void close() {
        tcp.close();
        handshakes.close();
    }
}
