package io.mibgraft.transport.internal;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.io.IOException;
import java.net.SocketOption;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Has TCP find out whether a silent subagent's host is still there. A master cannot ping, and a subagent need not. */
final class KeepAlive {
    /** Linux takes no more. */
    private static final long MAX_SECONDS = 32_767;

    private KeepAlive() {}

    static void start(Channel channel, Duration idle) {
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        Map<String, Integer> wanted = Map.of(
                "TCP_KEEPIDLE",
                (int) Math.max(1, Math.min(MAX_SECONDS, idle.toSeconds())),
                "TCP_KEEPINTERVAL",
                10,
                "TCP_KEEPCOUNT",
                6);
        // The options are looked up by name, since not every system has them and Karaf does not export their package.
        try (SocketChannel any = SocketChannel.open()) {
            for (SocketOption<?> option : any.supportedOptions()) {
                if (wanted.containsKey(option.name())) {
                    set(channel, option, requireNonNull(wanted.get(option.name())));
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(KeepAlive.class).debug("{} keeps the system's keep-alive times", channel, e);
        }
    }

    private static <T> void set(Channel channel, SocketOption<T> option, int value) {
        channel.config().setOption(NioChannelOption.of(option), option.type().cast(value));
    }
}
