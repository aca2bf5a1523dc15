package io.mibgraft.transport;

import io.netty.channel.nio.NioEventLoop;
import io.netty.channel.nio.NioTask;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has a strand's event loop watch the JDK's own sockets. */
public final class ReadySockets {
    private ReadySockets() {}

    /** Calls {@code ready} on the strand whenever a socket is, and {@code dropped} if the event loop gives it up. */
    @SuppressWarnings("deprecation") // What replaces NioEventLoop is only in Netty 4.2.
    public static void watch(
            Strand strand, SelectableChannel socket, int interests, Consumer<SelectionKey> ready, Runnable dropped) {
        ((NioEventLoop) strand.eventLoop()).register(socket, interests, new NioTask<SelectableChannel>() {
            @Override
            public void channelReady(SelectableChannel same, SelectionKey key) {
                ready.accept(key);
            }

            @Override
            public void channelUnregistered(SelectableChannel same, @Nullable Throwable cause) {
                dropped.run();
            }
        });
    }
}
