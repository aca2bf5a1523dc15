package io.mibgraft.itests.master;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Relay;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.transport.internal.UdpTransport;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** AgentX over UDP. */
class UdpIT extends WithMaster {
    private final int port = Processes.freePort();
    private final UdpTransport udp = new UdpTransport(new Codec());

    @AfterEach
    void stopTransport() {
        udp.close();
    }

    @Test
    void lostAndDoubledDatagramsApplyEachSetOnceAndABadOneIsSkipped() throws IOException {
        master.configure("agentXSocket udp://127.0.0.1:" + port);
        assertThat(Relay.exchange(port, new byte[] {1, 2, 3}, 1)).isEmpty();
        AtomicInteger total = new AtomicInteger();
        AtomicInteger datagrams = new AtomicInteger();
        try (Relay relay = new Relay(port, () -> new int[] {2, 0, 1, 2, 1}[datagrams.getAndIncrement() % 5])) {
            local.subagent.addTransport(udp, "udp");
            local.connect("udp://127.0.0.1:" + relay.port())
                    .publish(module(1).scalar(1, "sum", Syntax.INTEGER32, total::get, total::addAndGet));
            Eventually.shows(() -> client.get(oid("1.1.0")), "INTEGER: 0");
            IntStream.range(0, 5)
                    .forEach(n -> assertThat(client.set(oid("1.1.0"), "i", "1")).endsWith("INTEGER: 1"));
            assertThat(client.get(oid("1.1.0"))).isEqualTo("INTEGER: 5");
            assertThat(client.walk("1.3.6.1.2.1.74.1.3.2.1.3")).hasSize(1);
            assertThat(local.log()).doesNotContain("duplicateRegistration");
        }
    }

    /** The kernel lists a socket that could take both families among those of IPv6. */
    @Test
    void anIpv4AddressGetsASocketOfIpv4Alone() throws IOException {
        master.configure("agentXSocket udp:127.0.0.1:" + port + ",tcp:127.0.0.1:" + port);
        assertThat(List.of("udp", "tcp"))
                .allSatisfy(table -> assertThat(Processes.read(Path.of("/proc/net", table)))
                        .contains("0100007F:%04X".formatted(port)));
    }

    @Test
    void aSilentPeerIsExpired() throws IOException {
        master.set("idleTimeout", 300).configure("agentXSocket udp://127.0.0.1:" + port);
        Pdu open =
                new Pdu(new Header(0, 0, 1, ByteOrder.BIG_ENDIAN), new Body.Open(0, Oid.NULL, Value.OctetString.EMPTY));
        assertThat(Relay.exchange(port, new Codec().encode(open), 30)).startsWith("0112");
        Eventually.shows(local::log, "silent for 300 ms; see idleTimeout");
        assertThat(master.master.view().getSessions()).isEmpty();
    }
}
