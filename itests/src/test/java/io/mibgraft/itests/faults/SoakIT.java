package io.mibgraft.itests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Brings on every kind of fault, in an order that a seed decides, under traffic. {@code itests/run soak} goes on for longer. */
@Slow
class SoakIT {
    private static final long SEED = Long.getLong("soak.seed", 2741);
    private static final Duration EACH = Duration.ofSeconds(Long.getLong("soak.seconds", 0) / 2);
    private static final List<String> BUNDLES = List.of(
            "smi",
            "api",
            "mib",
            "codec",
            "transport",
            "subagent",
            "conf",
            "netty",
            "snmp4j",
            "security",
            "master",
            "shell",
            "jvm",
            "osgi",
            "jmx",
            "recording",
            "alarms",
            "exec",
            "host");
    private static final Map<String, Integer> PDU_TYPES = Map.of(
            "GetNext", 6, "TestSet", 8, "CommitSet", 9, "UndoSet", 10, "CleanupSet", 11, "Notify", 12, "Response", 18);

    private final Random random = new Random(SEED);
    private final Distribution mibgraft = new Distribution();
    private final Snmptrapd traps = new Snmptrapd();
    private final Map<String, Runnable> faults = new TreeMap<>();
    private String latest = "the start";

    @BeforeEach
    void deploy() {
        Bundles.write(mibgraft.home.resolve("deploy/ledger.jar"), Ledger.class, Map.of());
        faults.put("a redeploy", () -> mibgraft.type("bundle:update ledger"));
        faults.put(
                "a changed setting",
                () -> mibgraft.type(
                        "config:property-set -p io.mibgraft.subagent description soak" + random.nextInt(1000)));
    }

    @AfterEach
    void stop() {
        mibgraft.close();
        traps.close();
    }

    private void shake(String bundle) {
        for (String verb : List.of("restart", "refresh")) {
            faults.put(
                    "a " + verb + " of " + bundle,
                    () -> assertThat(mibgraft.type("bundle:" + verb + " io.mibgraft." + bundle))
                            .doesNotContain("No matching", "Error executing"));
        }
    }

    private void soak(Client client, Runnable watchdog) {
        Eventually.shows(() -> mibgraft.type("agentx:providers"), "LEDGER-MIB");
        long end = System.nanoTime() + EACH.toNanos();
        int count = 0;
        try (Traffic traffic = new Traffic(client, traps)) {
            traffic.awaitRecovery("the start", watchdog);
            do {
                List<String> round = new ArrayList<>(faults.keySet());
                Collections.shuffle(round, random);
                for (String fault : round) {
                    latest = fault;
                    faults.get(fault).run();
                    traffic.awaitRecovery(fault + ", which is fault " + ++count + " of the seed " + SEED, watchdog);
                }
            } while (System.nanoTime() < end);
        }
        System.out.println("Recovered from " + count + " faults with the seed " + SEED);
        assertThat(Processes.run(
                        System.getProperty("java.home") + "/bin/jcmd",
                        "" + mibgraft.process().pid(),
                        "Thread.print"))
                .contains("mibgraft-strand")
                .doesNotContain("deadlock");
    }

    @Test
    void behindSnmpd() throws IOException {
        int port = Processes.freePort();
        String[] configuration = {"agentXSocket tcp:127.0.0.1:" + port, "trap2sink " + traps.endpoint + " public"};
        try (Snmpd snmpd = new Snmpd().start(configuration);
                Cutter cutter = new Cutter(port)) {
            mibgraft.with(
                            "JAVA_OPTS",
                            "-Dio.mibgraft.subagent.requestTimeout=1000 -Dio.mibgraft.subagent.pingInterval=300")
                    .start("--console", "-X", "-x", cutter.address());
            // snmpd 5.9 may crash when a request crosses an Unregister or a cut. Its service manager would restart it.
            Runnable watchdog = () -> {
                if (!snmpd.process().isAlive()) {
                    System.out.println(
                            "snmpd has ended with the status " + snmpd.process().exitValue() + " after " + latest);
                    snmpd.start(configuration);
                }
            };
            faults.put("a kill of snmpd", () -> {
                snmpd.kill();
                snmpd.start(configuration);
            });
            faults.put("a freeze of snmpd", () -> {
                Eventually.holds(() -> {
                    watchdog.run();
                    snmpd.signal("STOP");
                    assertThat(mibgraft.type("agentx:status")).contains("State|not connected", "no answer to");
                });
                snmpd.signal("CONT");
            });
            PDU_TYPES.forEach((name, type) -> {
                faults.put("a cut inside a " + name, () -> cutter.cut(type, random.nextDouble(), watchdog));
                if (name.endsWith("Set")) {
                    faults.put("a cut after a " + name, () -> cutter.cut(type, 1, watchdog));
                }
            });
            List.of("codec", "transport", "subagent").forEach(this::shake);
            soak(snmpd.client, watchdog);
        }
    }

    @Test
    void inOurMaster() {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        Client client = Client.v2c(endpoint, "public");
        faults.put(
                "a changed setting of the master",
                () -> mibgraft.type(
                        "config:property-set -p io.mibgraft.master sysLocation rack" + random.nextInt(1000)));
        BUNDLES.forEach(this::shake);
        try (Guests guests = new Guests(mibgraft, client)) {
            mibgraft.start(
                    "--console",
                    "-C",
                    "-c",
                    guests.configuration().toString(),
                    "--rwcommunity=public 127.0.0.1",
                    "--trap2sink=" + traps.endpoint,
                    endpoint);
            faults.putAll(guests.faults());
            soak(client, () -> {});
            guests.awaitAnswers();
        }
    }
}
