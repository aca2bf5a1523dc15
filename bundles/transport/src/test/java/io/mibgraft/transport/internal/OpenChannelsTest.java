package io.mibgraft.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class OpenChannelsTest {
    @Test
    void aTransportMayStopJustAfterTheThreadOfItsChannels() throws InterruptedException {
        EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        Channel channel = loops.register(new NioSocketChannel()).sync().channel();
        assertThat(loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(40, TimeUnit.SECONDS))
                .isTrue();

        assertThatCode(() -> OpenChannels.end(channel)).doesNotThrowAnyException();
        assertThat(channel.isOpen()).isFalse();
    }
}
