package io.mibgraft.itests.benchmark;

import static io.mibgraft.itests.benchmark.Rig.ROWS;
import static io.mibgraft.itests.benchmark.Rig.TABLE;
import static io.mibgraft.itests.fixture.Project.EXAMPLE;

import io.mibgraft.itests.benchmark.Rig.Contestant;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Peers;
import io.mibgraft.itests.fixture.Processes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The measures of single Gets, which {@code pollers.c} makes. A trial gives their rate, median and 99th percentile. */
final class Gets {
    private static final String SCALAR = EXAMPLE + ".98.1.0";
    private static final String HANGING = EXAMPLE + ".99.1.0";

    private Gets() {}

    private static Supplier<double[]> poll(Client client, int pollers, String pattern) {
        return () -> {
            String printed = Processes.run(
                    Client.ENVIRONMENT,
                    Stream.of(
                                    List.of(Peers.compiled("pollers").toString()),
                                    client.options(),
                                    List.of(client.agent(), "" + pollers, "2", pattern))
                            .flatMap(List::stream)
                            .toList());
            if (!printed.matches("[\\d. ]+")) {
                throw new AssertionError(printed);
            }
            return Arrays.stream(printed.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        };
    }

    static void concurrent() {
        try (Rig rig = new Rig()) {
            Contestant peer = rig.peerBehindSnmpd();
            Contestant ours = rig.asMaster(rig.distribution("table " + ROWS)).ready(SCALAR);
            for (String version : List.of("v2c", "v3 authPriv")) {
                String[] options = (version.equals("v2c") ? List.<String>of() : Rig.V3).toArray(String[]::new);
                List<Supplier<double[]>> trials = Stream.of(ours, peer)
                        .map(agent -> poll(agent.client().with(options), 16, TABLE + ".1.1-10.1-" + ROWS))
                        .toList();
                // Under this load, the JIT compiler needs longer than the usual two turns.
                for (int turn = 0; turn < 8; turn++) {
                    var unused = trials.get(0).get();
                }
                List<double[]> medians = Report.alternate(trials);
                Report.atLeast(
                        3.5,
                        "Gets of random cells by 16 pollers, " + version
                                + ": our master against snmpd with the C subagent",
                        "a second",
                        medians.get(0)[0],
                        medians.get(1)[0]);
                Report.show("Their p50", "µs", medians.get(0)[1], medians.get(1)[1]);
                Report.show("Their p99", "µs", medians.get(0)[2], medians.get(1)[2]);
            }
        }
    }

    static void uncached() {
        try (Rig rig = new Rig()) {
            Contestant peer = rig.peerBehindSnmpd();
            Contestant ours = rig.behindSnmpd(rig.distribution("table 1")).ready(SCALAR);
            List<double[]> medians =
                    Report.alternate(List.of(poll(ours.client(), 1, SCALAR), poll(peer.client(), 1, TABLE + ".1.1.1")));
            Report.atMost(
                    1.2,
                    "One uncached Get behind snmpd, against the C subagent",
                    "µs",
                    medians.get(0)[1],
                    medians.get(1)[1]);
        }
    }

    static void byProviders() {
        try (Rig rig = new Rig()) {
            List<double[]> medians = Report.alternate(Stream.of(1000, 1)
                    .map(count -> poll(
                            rig.asMaster(rig.distribution("providers " + count))
                                    .ready(EXAMPLE + ".97." + count + ".1.0")
                                    .client(),
                            1,
                            EXAMPLE + ".97.1-" + count + ".1.0"))
                    .toList());
            Report.atMost(
                    1.2,
                    "An uncached Get among 1,000 providers against 1, through our master",
                    "µs",
                    medians.get(0)[1],
                    medians.get(1)[1]);
        }
    }

    /** In each trial, a request for the hanging provider has just come in. */
    static void besideAHang() {
        try (Rig rig = new Rig()) {
            Contestant troubled = rig.behindSnmpd(rig.distribution("table 1")).ready(SCALAR);
            Contestant usual = rig.behindSnmpd(rig.distribution("table 1")).ready(SCALAR);
            Supplier<double[]> healthy = poll(troubled.client(), 1, SCALAR);
            List<double[]> medians = Report.alternate(List.of(
                    () -> {
                        if (troubled.client().with("-t", "0.05").get(HANGING).contains("INTEGER")) {
                            throw new AssertionError("the provider does not hang");
                        }
                        return healthy.get();
                    },
                    poll(usual.client(), 1, SCALAR)));
            Report.atMost(
                    2,
                    "A healthy provider's p99 while another hangs, against its usual",
                    "µs",
                    medians.get(0)[2],
                    medians.get(1)[2]);
        }
    }
}
