package io.mibgraft.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Strand;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BuffersTest {
    private static final Connection.Listener ANSWERING = new Connection.Listener() {
        @Override
        public void received(Connection from, Pdu pdu) {
            from.send(new Pdu(pdu.header(), Body.Response.OK));
        }

        @Override
        public void closed(Connection connection, String cause) {}
    };

    @Test
    void aLimitThatIsLoweredCostsOldAnswersAndNoIdleConnection() {
        AtomicInteger limit = new AtomicInteger(1 << 20);
        BufferQuota buffers = new BufferQuota(limit::get);
        EmbeddedChannel idle = new EmbeddedChannel();
        buffers.watch(idle, () -> 0, cause -> {});
        try (Strand strand = new Strand()) {
            DatagramConnection remembering = new DatagramConnection(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 705),
                    strand,
                    new Codec(),
                    buffers,
                    ANSWERING,
                    bytes -> {},
                    () -> {});
            for (int packet = 0; packet < 1000; packet++) {
                remembering.received(
                        new Pdu(new Header(1, 0, packet, ByteOrder.BIG_ENDIAN), new Body.Ping(OctetString.EMPTY)));
            }
            limit.set(10_000);
            buffers.grew(1000);

            assertThat(idle.isOpen()).isTrue();
            assertThat(remembering.held()).isBetween(9000L, 10_000L);
        }
    }
}
