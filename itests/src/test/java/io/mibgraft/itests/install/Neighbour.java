package io.mibgraft.itests.install;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;

/** An application's bundle. To each connection it tells how often anything but ours was stopped, and whose libraries it sees. */
@io.netty.channel.ChannelHandler.Sharable
@SuppressWarnings({"deprecation", "FutureReturnValueIgnored"}) // It runs on Netty 4.1, and the test sees what fails.
public final class Neighbour extends ChannelInboundHandlerAdapter
        implements BundleActivator, SynchronousBundleListener {
    private final List<String> disturbed = new CopyOnWriteArrayList<>();
    private final long startedAt = System.nanoTime();
    private BundleContext context;
    private EventLoopGroup threads;

    @Override
    public void start(BundleContext own) throws InterruptedException {
        context = own;
        context.addBundleListener(this);
        threads = new NioEventLoopGroup(1);
        new ServerBootstrap()
                .group(threads)
                .channel(NioServerSocketChannel.class)
                .childHandler(this)
                .bind("127.0.0.1", Integer.parseInt(own.getBundle().getHeaders().get("Port")))
                .sync();
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        String name = event.getBundle().getSymbolicName();
        // Karaf's scr feature comes and goes with ours, where nobody else has asked for it.
        if ((event.getType() & (BundleEvent.STOPPED | BundleEvent.UNRESOLVED | BundleEvent.UPDATED)) != 0
                && !name.matches("io\\.mibgraft\\..*|.*\\.scr\\b.*|org\\.osgi\\.service\\.component")) {
            disturbed.add(name);
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext connection) {
        StringBuilder report = new StringBuilder("started " + startedAt + ", disturbed " + disturbed);
        for (String type : List.of(
                "io.netty.buffer.ByteBuf",
                "io.netty.handler.ssl.SslHandler",
                "org.snmp4j.Snmp",
                "org.snmp4j.smi.OID")) {
            report.append(", ").append(type).append(" from ").append(sourceOf(type));
        }
        report.append(", required bundles ")
                .append(context.getBundle().adapt(BundleWiring.class).getRequiredWires("osgi.wiring.bundle"));
        connection.writeAndFlush(Unpooled.copiedBuffer(report, StandardCharsets.UTF_8));
        connection.close();
    }

    private String sourceOf(String type) {
        try {
            Bundle source = FrameworkUtil.getBundle(context.getBundle().loadClass(type));
            return source.getSymbolicName() + " " + source.getVersion();
        } catch (ClassNotFoundException e) {
            return "nowhere";
        }
    }

    @Override
    public void stop(BundleContext own) {
        threads.shutdownGracefully();
    }
}
