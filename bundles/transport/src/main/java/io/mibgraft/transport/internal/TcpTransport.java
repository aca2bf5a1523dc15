package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.NioChannels;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** AgentX over TCP (RFC 2741 §8.1). */
public class TcpTransport implements Transport, AutoCloseable {
    private final OpenChannels channels;
    private final HostResolver hosts = new HostResolver();

    public TcpTransport(Codec codec) {
        channels = new OpenChannels(codec);
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return connect(address, strand, limits, listener, channel -> {});
    }

    CompletionStage<Connection> connect(
            Address address,
            Strand strand,
            ConnectionLimits limits,
            Connection.Listener listener,
            OpenChannels.Layer layer) {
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
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener) {
        return listen(address, strand, limits, listener, channel -> {});
    }

    CompletionStage<Acceptor> listen(
            Address address,
            Strand strand,
            ConnectionLimits limits,
            Connection.Listener listener,
            OpenChannels.Layer layer) {
        return hosts.resolve(address, strand, limits.connectTimeout())
                .thenCompose(local -> channels.listen(
                        () -> NioChannels.server(local),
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
    public void close() {
        channels.close();
        hosts.close();
    }
}
