package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Limits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** AgentX over TCP (RFC 2741 §8.1). As in Net-SNMP, {@code tcp} prefers a host's IPv4 address and {@code tcp6} needs IPv6. */
@Component(
        service = Transport.class,
        property = {Transport.SCHEME + "=tcp", Transport.SCHEME + "=tcp6"})
public final class TcpTransport implements Transport, AutoCloseable {
    private final OpenChannels channels;

    /** The JDK's resolver blocks, so it stays off the strand. */
    private final ExecutorService resolver =
            Executors.newCachedThreadPool(new DefaultThreadFactory("mibgraft-resolver", true));

    @Activate
    public TcpTransport(@Reference Codec codec) {
        channels = new OpenChannels(codec);
    }

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
        return resolve(address, strand, limits.connectTimeout())
                .thenCompose(remote -> channels.connect(NioSocketChannel::new, remote, strand, limits, listener))
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(new IOException(
                        OpenChannels.causeOf(failure) + ". Check that snmpd runs with \"master agentx\" and"
                                + " \"agentXSocket " + address + "\" in snmpd.conf",
                        failure)));
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, Limits limits, Connection.Listener listener) {
        return resolve(address, strand, limits.connectTimeout())
                .thenCompose(local -> channels.listen(NioServerSocketChannel::new, local, strand, limits, listener));
    }

    private CompletableFuture<InetSocketAddress> resolve(Address address, Strand strand, Duration timeout) {
        CompletableFuture<InetSocketAddress> result = new CompletableFuture<>();
        Strand.Timer deadline = strand.schedule(
                timeout,
                () -> result.completeExceptionally(new IOException("Looking up " + address.target() + " timed out")));
        try {
            resolver.execute(() -> {
                try {
                    InetSocketAddress remote = new InetSocketAddress(lookUp(address), address.port());
                    strand.execute(() -> result.complete(remote));
                } catch (UnknownHostException e) {
                    strand.execute(() -> result.completeExceptionally(e));
                }
            });
        } catch (RejectedExecutionException stopped) {
            result.completeExceptionally(new IOException("The transport was stopped"));
        }
        return result.whenComplete((remote, failure) -> deadline.cancel());
    }

    private static InetAddress lookUp(Address address) throws UnknownHostException {
        boolean six = address.scheme().endsWith("6");
        return Arrays.stream(InetAddress.getAllByName(address.target()))
                .filter(candidate -> !six || candidate instanceof Inet6Address)
                .min(Comparator.comparing(candidate -> candidate instanceof Inet6Address))
                .orElseThrow(() -> new UnknownHostException(address.target() + " has no IPv6 address"));
    }

    @Override
    @Deactivate
    public void close() {
        channels.close();
        resolver.shutdownNow();
    }
}
