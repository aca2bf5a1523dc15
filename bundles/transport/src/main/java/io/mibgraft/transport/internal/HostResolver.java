package io.mibgraft.transport.internal;

import io.mibgraft.transport.Address;
import io.mibgraft.transport.Strand;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks hosts up off the strand, since the JDK's resolver blocks. IPv4 is preferred unless the scheme ends in 6. */
final class HostResolver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HostResolver.class);

    private final ExecutorService resolver =
            Executors.newCachedThreadPool(new DefaultThreadFactory("mibgraft-resolver", true));
    private final Set<Address> warned = ConcurrentHashMap.newKeySet();

    CompletableFuture<InetSocketAddress> resolve(Address address, Strand strand, Duration timeout) {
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

    private InetAddress lookUp(Address address) throws UnknownHostException {
        boolean six = address.scheme().endsWith("6");
        InetAddress host = Arrays.stream(InetAddress.getAllByName(address.target()))
                .filter(candidate -> !six || candidate instanceof Inet6Address)
                .min(Comparator.comparing(candidate -> candidate instanceof Inet6Address))
                .orElseThrow(() -> new UnknownHostException(address.target() + " has no IPv6 address"));
        if (!address.scheme().startsWith("tls") && !host.isLoopbackAddress() && warned.add(address)) {
            LOG.warn("{} is beyond loopback, and plain AgentX has no authentication or encryption; use tls:", address);
        }
        return host;
    }

    @Override
    public void close() {
        resolver.shutdownNow();
    }
}
