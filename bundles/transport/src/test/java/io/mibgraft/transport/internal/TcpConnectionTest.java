package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;

/** The same over TCP, where a Netty channel moves the bytes. */
class TcpConnectionTest extends ConnectionTest {
    @Override
    Transport transportOf(Codec pdus) {
        return new TcpTransport(pdus);
    }

    @Override
    ServerSocketChannel listen(Path folder) throws IOException {
        return ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }
}
