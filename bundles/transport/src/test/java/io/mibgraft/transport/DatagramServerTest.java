package io.mibgraft.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatagramServerTest {
    private static final int LARGEST = 65_507;
    private static final byte[] THROWS = {1};
    private static final byte[] GETS_TOO_MUCH = {2};

    private final Strand strand = new Strand();
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private DatagramServer server;
    private DatagramSocket client;

    @BeforeEach
    void startAnEcho() throws Exception {
        DatagramChannel socket =
                DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        DatagramServer.Receiver echo = new DatagramServer.Receiver() {
            @Override
            public void received(DatagramServer on, InetSocketAddress sender, byte[] message) {
                if (Arrays.equals(message, THROWS)) {
                    throw new StackOverflowError();
                }
                on.send(sender, Arrays.equals(message, GETS_TOO_MUCH) ? new byte[2 * LARGEST] : message, 1 << 20);
            }

            @Override
            public void failed(Throwable cause) {
                failures.add(cause);
            }
        };
        server = strand.eventLoop()
                .submit(() -> new DatagramServer(strand, socket, echo))
                .get();
        client = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        client.setSoTimeout(10_000);
    }

    @AfterEach
    void stop() {
        client.close();
        strand.execute(server::close);
        strand.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 484, LARGEST})
    void aDatagramOfAnySizeIsAnsweredWhole(int size) throws IOException {
        byte[] message = new byte[size];
        new Random(size).nextBytes(message);

        send(message);

        assertThat(receive()).isEqualTo(message);
    }

    @Test
    void aFailureCostsOnlyItsOwnDatagram() throws IOException {
        send(THROWS);
        send(GETS_TOO_MUCH);
        send(new byte[] {3});

        assertThat(receive()).containsExactly(3);
        assertThat(failures).singleElement().isInstanceOf(StackOverflowError.class);
    }

    private void send(byte[] message) throws IOException {
        client.send(new DatagramPacket(message, message.length, server.address()));
    }

    private byte[] receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[LARGEST], LARGEST);
        client.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }
}
