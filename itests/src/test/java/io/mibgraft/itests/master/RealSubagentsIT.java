package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Peers;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Other people's subagents under our master. */
class RealSubagentsIT extends WithMaster {
    private final Peers peers = new Peers();

    @AfterEach
    void stopPeers() {
        System.out.println(peers.output());
        peers.close();
    }

    @Test
    void pyagentxIsWalkedReadInLargeRequestsAndSetByConcurrentManagers() throws IOException {
        master.configure("rocommunity one 127.0.0.1 ." + oid("7.1.30"));
        peers.pyagentx(master.socket);
        Eventually.holds(() -> assertThat(client.walk(oid("7"))).hasSize(61));
        String[] all =
                IntStream.rangeClosed(1, 60).mapToObj(n -> oid("7.1." + n)).toArray(String[]::new);
        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(n -> client.get(all).lines().count())
                        .toList())
                .containsOnly(60L);
        assertThat(master.as("one").next("1")).endsWith("7.1.30 = INTEGER: 30");

        assertThat(client.set(oid("7.1.1"), "i", "2")).contains("notWritable");
        assertThat(client.set(oid("7.2.0"), "s", "new")).contains("STRING");
        assertThat(client.get(oid("7.1.1"))).isEqualTo("INTEGER: 1");
        assertThat(peers.output()).contains("committed");
    }

    @Test
    void snmpdAsASubagentAddsTheHostsObjects() throws IOException {
        master.configure("sysName ours", "agentXRetries 5");
        Process snmpd = peers.snmpd(master.socket);
        // An earlier line, from before its regions are registered, begins the same.
        Eventually.holds(() -> assertThat(peers.output()).containsPattern("NET-SNMP version \\S+\\R"));
        assertThat(client.get("1.3.6.1.2.1.2.2.1.2.1", "1.3.6.1.2.1.1.5.0"))
                .isEqualTo("STRING: \"lo\"\nSTRING: \"ours\"");
        assertThat(client.walk("1.3.6.1.2.1")).hasSizeGreaterThan(500).noneMatch(line -> line.startsWith("Error"));
        snmpd.destroyForcibly();
        Eventually.shows(() -> client.get("1.3.6.1.2.1.2.2.1.2.1"), "No Such Object");
    }
}
