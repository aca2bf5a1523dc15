package io.mibgraft.master.internal.snmp;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.transport.NioChannels;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The socket to one receiver. It opens when needed, and follows the receiver's name. Call it on the sink's thread. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class SinkSocket {
    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);

    /** The JDK keeps an answer for 30 s more. */
    private static final long LOOK_UP_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** How long a sink that has an address waits for a newer one, and how long one without waits for its first. */
    private static final int REFRESH_MILLIS = 500;

    private static final int FIRST_MILLIS = 30_000;
    private static final int CONNECT_MILLIS = 5000;

    /** {@code local} is this host's address toward the receiver. */
    record Route(InetSocketAddress receiver, InetSocketAddress local, InetAddress agent) {}

    private final SinkSettings settings;
    private final EventLoop thread;
    private final LogThrottle resets = LogThrottle.ofOneWarning(LOG);
    private final Consumer<byte[]> received;
    private @Nullable Route route;
    private @Nullable ChannelFuture opening;
    private @Nullable FutureTask<Route> lookup;
    private long lookedUpAt;

    SinkSocket(SinkSettings settings, EventLoop thread, Consumer<byte[]> received) {
        this.settings = settings;
        this.thread = thread;
        this.received = received;
        if (NetUtil.createByteArrayFromIpAddressString(settings.endpoint().host()) == null) {
            thread.scheduleWithFixedDelay(this::follow, LOOK_UP_NANOS, LOOK_UP_NANOS, TimeUnit.NANOSECONDS);
        }
    }

    /** A notification does not wait for a slow resolver, so the address is kept fresh between notifications too. */
    private void follow() {
        try {
            if (route != null) {
                route();
            }
        } catch (IOException e) {
            LOG.debug("{} has no address: {}", settings, e.getMessage());
        }
    }

    /** Looks the receiver up if that is due. While its name does not resolve, it keeps its last address. */
    Route route() throws IOException {
        if (route != null && System.nanoTime() - lookedUpAt < LOOK_UP_NANOS) {
            return route;
        }
        int patience = route == null ? FIRST_MILLIS : lookup == null ? REFRESH_MILLIS : 0;
        if (lookup == null) {
            lookup = new FutureTask<>(this::lookUp);
            DaemonThreads.named("mibgraft-resolver").newThread(lookup).start();
        }
        Route found;
        try {
            found = lookup.get(patience, TimeUnit.MILLISECONDS);
            lookup = null;
        } catch (ExecutionException e) {
            lookup = null;
            found = lastRoute("its address cannot be found: "
                    + requireNonNull(e.getCause()).getMessage());
        } catch (TimeoutException | InterruptedException e) {
            return lastRoute("looking its name up takes too long");
        }
        if (!found.equals(route)) {
            close();
        }
        lookedUpAt = System.nanoTime();
        route = found;
        return found;
    }

    private Route lastRoute(String trouble) throws IOException {
        if (route == null) {
            throw new IOException(trouble);
        }
        LOG.debug("{} keeps its address; {}", settings, trouble);
        return route;
    }

    private Route lookUp() throws IOException {
        InetSocketAddress receiver = settings.endpoint().resolve();
        Optional<Endpoint> source = settings.delivery().source();
        Optional<Endpoint> agent = settings.delivery().agentAddress();
        InetSocketAddress local =
                source.isPresent() ? source.get().resolve() : new InetSocketAddress(facing(receiver), 0);
        return new Route(receiver, local, (agent.isPresent() ? agent.get().resolve() : local).getAddress());
    }

    /** The socket is bound to the address that faces the receiver, so a receiver on loopback opens no port beyond it. */
    private static InetAddress facing(InetSocketAddress receiver) throws IOException {
        if (receiver.getAddress().isLoopbackAddress()) {
            return receiver.getAddress();
        }
        try (DatagramSocket probe = new DatagramSocket(null)) {
            probe.connect(receiver);
            return probe.getLocalAddress();
        }
    }

    /** Sends a message, and then tells of the failure, or with null that it has left. */
    void send(Route way, byte[] message, Consumer<@Nullable Throwable> done) {
        ChannelFuture socket =
                opening == null || (opening.isDone() && !opening.channel().isActive()) ? open(way) : opening;
        opening = socket;
        socket.addListener(opened -> {
            if (opened.isSuccess()) {
                ByteBuf bytes = Unpooled.wrappedBuffer(message);
                socket.channel()
                        .writeAndFlush(settings.endpoint().isUdp() ? new DatagramPacket(bytes, way.receiver()) : bytes)
                        .addListener(written -> done.accept(written.cause()));
            } else {
                done.accept(opened.cause());
            }
        });
    }

    private ChannelFuture open(Route way) {
        boolean udp = settings.endpoint().isUdp();
        ChannelFactory<Channel> factory =
                () -> udp ? NioChannels.datagrams(way.receiver()) : NioChannels.client(way.receiver());
        Bootstrap socket = new Bootstrap()
                .group(thread)
                .channelFactory(factory)
                .disableResolver()
                .option(ChannelOption.SO_REUSEADDR, way.local().getPort() != 0)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (!udp) {
                            channel.pipeline().addLast(new BerFrames());
                        }
                        channel.pipeline().addLast(new AnswerReader());
                    }
                });
        // Sinks that share a source port must be connected, or one would get the others' answers.
        return udp && way.local().getPort() == 0
                ? socket.bind(way.local())
                : socket.connect(way.receiver(), way.local());
    }

    private final class AnswerReader extends SimpleChannelInboundHandler<Object> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, Object message) {
            received.accept(ByteBufUtil.getBytes(
                    message instanceof DatagramPacket packet ? packet.content() : (ByteBuf) message));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
            resets.log(
                    "The connection to " + settings + " has failed, so traps sent just before may be lost: " + failure);
            context.close();
        }
    }

    /** Fails what has not left yet. */
    void close() {
        ChannelFuture closing = opening;
        opening = null;
        if (closing != null && closing.channel().isRegistered()) {
            closing.channel().close();
        }
    }
}
