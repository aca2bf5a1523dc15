package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.NioChannels;
import io.mibgraft.transport.SocketFile;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.TlsHandshakes;
import io.mibgraft.transport.Transport;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ServerChannel;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for managers, over UDP, TCP and Unix sockets. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close concerns only that manager, who will ask again.
public final class ManagerSockets implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ManagerSockets.class);

    private final Strand strand;
    private final SnmpEngine engine;
    private final Supplier<MasterLimits> masterLimits;
    private final LogThrottle refusals = LogThrottle.ofWarnings(LOG);
    private final Supplier<AccessRules> accessRules;
    private final BufferQuota buffers;
    private final TlsHandshakes handshakes = new TlsHandshakes();
    private final ExecutorService lookups = DaemonThreads.onDemand("mibgraft-addresses");
    private int connections;

    public ManagerSockets(
            Strand strand,
            SnmpEngine engine,
            Supplier<MasterLimits> masterLimits,
            Supplier<AccessRules> accessRules,
            BufferQuota buffers) {
        this.accessRules = accessRules;
        this.buffers = buffers;
        this.strand = strand;
        this.engine = engine;
        this.masterLimits = masterLimits;
    }

    /** Opens an address. This blocks, so call it off the strand. */
    public Transport.Acceptor listen(SocketBinding binding) throws IOException {
        Endpoint endpoint = binding.bound();
        if (endpoint.isUnix()) {
            SocketFile file = SocketFile.claim(endpoint.host());
            Channel channel = bound(streams(NioServerDomainSocketChannel::new, file.address(), any -> true, false));
            return () -> {
                channel.close();
                file.delete();
            };
        }
        if (endpoint.isTls()) {
            accessRules.get().requireTls().server();
        }
        InetSocketAddress local = endpoint.resolve();
        SocketBinding.Reach reach = binding.reach();
        if (endpoint.isUdp()) {
            return datagrams(local, reach);
        }

        Channel channel = bound(streams(
                () -> NioChannels.server(local),
                local,
                asked -> !local.getAddress().isAnyLocalAddress() || reach.has(((InetSocketAddress) asked).getAddress()),
                endpoint.isTls()));
        return channel::close;
    }

    private WriteBufferWaterMark writeQueue() {
        return new WriteBufferWaterMark(
                masterLimits.get().writeQueueBytes(), masterLimits.get().writeQueueBytes());
    }

    private static Channel bound(ChannelFuture binding) throws IOException {
        if (!binding.awaitUninterruptibly().isSuccess()) {
            throw new IOException(binding.cause().getMessage(), binding.cause());
        }
        return binding.channel();
    }

    private UdpPort datagrams(InetSocketAddress local, SocketBinding.Reach reach) throws IOException {
        boolean wildcard = local.getAddress().isAnyLocalAddress();
        Set<InetAddress> interfaces = wildcard ? LocalAddresses.ofInterfaces() : Set.of();
        Future<UdpPort> opening = strand.eventLoop().submit(() -> {
            UdpPort port = new UdpPort(
                    new UdpPort.Shared(strand, engine, () -> masterLimits.get().writeQueueBytes(), refusals, lookups),
                    local,
                    reach);
            if (wildcard) {
                port.cover(interfaces);
            }
            return port;
        });
        if (!opening.awaitUninterruptibly().isSuccess()) {
            throw new IOException(opening.cause().getMessage(), opening.cause());
        }
        return opening.getNow();
    }

    private ChannelFuture streams(
            ChannelFactory<ServerChannel> factory,
            SocketAddress local,
            Predicate<SocketAddress> served,
            boolean secured) {
        ChannelGroup accepted = new DefaultChannelGroup(strand.eventLoop());
        ChannelFuture binding = new ServerBootstrap()
                .group(strand.eventLoop())
                .channelFactory(factory)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (!served.test(channel.localAddress())) {
                            channel.close();
                            return;
                        }
                        accepted.add(channel);
                        serve(
                                channel,
                                channel.remoteAddress() instanceof InetSocketAddress manager ? manager : local,
                                secured);
                    }
                })
                .bind(local);
        binding.channel().closeFuture().addListener(closed -> accepted.close());
        return binding;
    }

    private void serve(Channel channel, SocketAddress source, boolean secured) {
        ManagerConnection connection = new ManagerConnection(channel, source, engine, accessRules, refusals);
        channel.closeFuture().addListener(closed -> connections--);
        if (++connections > masterLimits.get().connections()) {
            connection.turnAway("there are too many connections; see maxConnections");
        } else {
            channel.config().setWriteBufferWaterMark(writeQueue());
            if (secured) {
                handshakes.accept(
                        channel,
                        strand,
                        () -> accessRules
                                .get()
                                .requireTls()
                                .server(accessRules.get().certificates()::pins));
            }
            connection.serve(strand, masterLimits.get(), buffers);
        }
    }

    @Override
    public void close() {
        handshakes.close();
        lookups.shutdownNow();
    }
}
