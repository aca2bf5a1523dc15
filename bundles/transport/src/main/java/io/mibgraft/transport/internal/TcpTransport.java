package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Limits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** AgentX over TCP (RFC 2741 §8.1). */
@Component(
        service = Transport.class,
        property = {Transport.SCHEME + "=tcp", Transport.SCHEME + "=tcp6"})
public final class TcpTransport implements Transport, AutoCloseable {
    private final OpenChannels channels;
    private final Hosts hosts = new Hosts();

    @Activate
    public TcpTransport(@Reference Codec codec) {
        channels = new OpenChannels(codec);
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
        return connect(address, strand, limits, listener, channel -> {});
    }

    CompletionStage<Connection> connect(
            Address address, Strand strand, Limits limits, Connection.Listener listener, OpenChannels.Layer layer) {
        return hosts.resolve(address, strand, limits.connectTimeout())
                .thenCompose(remote -> channels.connect(NioSocketChannel::new, layer, remote, strand, limits, listener))
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(new IOException(
                        OpenChannels.causeOf(failure)
                                + ". Check that the master runs with \"master agentx\" and \"agentXSocket " + address
                                + "\"",
                        failure)));
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
        return listen(address, strand, limits, listener, channel -> {});
    }

    CompletionStage<Acceptor> listen(
            Address address, Strand strand, Limits limits, Connection.Listener listener, OpenChannels.Layer layer) {
        return hosts.resolve(address, strand, limits.connectTimeout())
                .thenCompose(local -> channels.listen(
                        () -> new NioServerSocketChannel(SelectorProvider.provider(), Hosts.familyOf(local)),
                        channel -> {
                            KeepAlive.start(channel, limits.idleTimeout());
                            layer.install(channel);
                        },
                        local,
                        strand,
                        limits,
                        listener));
    }

    @Override
    @Deactivate
    public void close() {
        channels.close();
        hosts.close();
    }
}
