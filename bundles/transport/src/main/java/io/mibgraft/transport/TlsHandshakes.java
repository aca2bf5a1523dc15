package io.mibgraft.transport;

import io.mibgraft.common.threads.DaemonThreads;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

/** Sets TLS up on a thread of its own, since reading keys and checking signatures would hold the strand. */
public final class TlsHandshakes implements AutoCloseable {
    /** What the JDK's engine keeps of a handshake, at most. */
    private static final int HANDSHAKE_BYTES = 32 << 10;

    private final ExecutorService thread = DaemonThreads.onDemand("mibgraft-tls");

    /** Makes an engine, and completes on the strand. */
    public CompletableFuture<SSLEngine> make(Callable<SSLEngine> engines, Executor strand) {
        CompletableFuture<SSLEngine> made = new CompletableFuture<>();
        thread.execute(() -> {
            try {
                SSLEngine engine = engines.call();
                strand.execute(() -> made.complete(engine));
            } catch (Exception e) {
                strand.execute(() -> made.completeExceptionally(e));
            }
        });
        return made;
    }

    public ChannelHandler handler(SSLEngine engine) {
        return new MeteredHandler(engine, thread);
    }

    /** Puts TLS at the end of an accepted channel's pipeline. Nothing is read until its engine is made. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure goes down the pipeline.
    public void accept(Channel channel, Strand strand, Callable<SSLEngine> engines) {
        ChannelHandler place = new ChannelInboundHandlerAdapter();
        channel.config().setAutoRead(false);
        channel.pipeline().addLast(place);
        make(
                        () -> {
                            if (!channel.isOpen()) {
                                throw new ClosedChannelException();
                            }
                            return engines.call();
                        },
                        strand)
                .whenComplete((engine, failure) -> {
                    if (channel.isOpen() && failure == null) {
                        channel.pipeline().replace(place, "tls", handler(engine));
                        channel.config().setAutoRead(true);
                    } else if (channel.isOpen()) {
                        channel.pipeline().fireExceptionCaught(new IOException(new SSLException(failure.getMessage())));
                    }
                });
    }

    /** Returns the memory that TLS holds for a channel's unfinished record and handshake. */
    static int heldBy(Channel channel) {
        MeteredHandler tls = channel.pipeline().get(MeteredHandler.class);
        return tls == null ? 0 : tls.held();
    }

    private static final class MeteredHandler extends SslHandler {
        MeteredHandler(SSLEngine engine, Executor tasks) {
            super(engine, tasks);
        }

        int held() {
            return internalBuffer().capacity() + (handshakeFuture().isDone() ? 0 : HANDSHAKE_BYTES);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
