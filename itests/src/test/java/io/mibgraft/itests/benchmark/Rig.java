package io.mibgraft.itests.benchmark;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Peers;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Starts the contestants of one measure, and stops them afterwards. */
final class Rig implements AutoCloseable {
    static final int ROWS = 10_000;
    static final String TABLE = EXAMPLE + ".100";
    static final List<String> V3 = List.of(
            "-v3",
            "-u",
            "bench",
            "-l",
            "authPriv",
            "-a",
            "SHA-256",
            "-A",
            "benchmark-auth",
            "-x",
            "AES",
            "-X",
            "benchmark-priv");
    private static final List<String> USER =
            List.of("createUser bench SHA-256 benchmark-auth AES benchmark-priv", "rouser bench priv");

    /** An agent to ask, and the process whose work is counted. */
    record Contestant(Client client, Process process) {
        Contestant ready(String instance) {
            Eventually.holds(
                    () -> assertThat(client.with("-t", "1").get(instance)).matches("(INTEGER|Counter64): .*"));
            return this;
        }

        double cpuSeconds() {
            return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
        }
    }

    private final Deque<Runnable> stops = new ArrayDeque<>();

    Snmpd snmpd() {
        Snmpd snmpd = new Snmpd().start(USER.toArray(String[]::new));
        stops.push(snmpd::close);
        return snmpd;
    }

    Peers peers() {
        Peers peers = new Peers();
        stops.push(peers::close);
        return peers;
    }

    /** Returns the distribution with a {@link Workload} in its deploy folder, or with none. */
    Distribution distribution(String workload) {
        Distribution mibgraft =
                new Distribution().with("JAVA_OPTS", System.getenv().getOrDefault("JAVA_OPTS", ""));
        stops.push(mibgraft::discard);
        if (!workload.isEmpty()) {
            Bundles.write(mibgraft.home.resolve("deploy/workload.jar"), Workload.class, Map.of("Workload", workload));
        }
        return mibgraft;
    }

    Contestant peerBehindSnmpd() {
        Snmpd snmpd = snmpd();
        return new Contestant(snmpd.client, peers().netSnmp(snmpd.socket, ROWS)).ready(TABLE + ".1.10.1");
    }

    Contestant behindSnmpd(Distribution mibgraft) {
        Snmpd snmpd = snmpd();
        return new Contestant(
                snmpd.client, mibgraft.start("-fXx" + snmpd.socket).process());
    }

    Contestant asMaster(Distribution mibgraft) {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        mibgraft.start(
                "-fC",
                "-x",
                socketOf(mibgraft).toString(),
                "--rocommunity=public 127.0.0.1",
                "--" + USER.get(0).replaceFirst(" ", "="),
                "--" + USER.get(1).replaceFirst(" ", "="),
                endpoint);
        Eventually.shows(mibgraft::output, "Listening for subagents");
        return new Contestant(Client.v2c(endpoint, "public"), mibgraft.process());
    }

    static Path socketOf(Distribution master) {
        return master.scratch.resolve("agentx");
    }

    @Override
    public void close() {
        stops.forEach(Runnable::run);
    }
}
