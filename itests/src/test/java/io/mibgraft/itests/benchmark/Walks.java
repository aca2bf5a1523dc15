package io.mibgraft.itests.benchmark;

import static io.mibgraft.itests.benchmark.Rig.ROWS;
import static io.mibgraft.itests.benchmark.Rig.TABLE;

import io.mibgraft.itests.benchmark.Rig.Contestant;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The measures of {@code snmpbulkwalk -Cr50} over ten columns. Every walk of a table must print the same. */
final class Walks {
    private static final String LAST_COLUMN = TABLE + ".1.10.1";
    private static final Map<Integer, String> FIRST_WALKS = new HashMap<>();

    private Walks() {}

    record TimedWalk(double seconds, String text) {}

    static TimedWalk timed(Client client, String root) {
        Path output = Project.ROOT.resolve("itests/target/walk.txt");
        List<String> command = Stream.of(
                        List.of("snmpbulkwalk"), client.options(), List.of("-Cr50", client.agent(), root))
                .flatMap(List::stream)
                .toList();
        Processes.unchecked(() -> Files.deleteIfExists(output));
        long start = System.nanoTime();
        Processes.finish(Processes.start(output, Client.ENVIRONMENT, command));
        return new TimedWalk((System.nanoTime() - start) / 1e9, Processes.read(output));
    }

    /** Returns a trial that gives the seconds of a walk, and the contestant's own seconds of CPU. */
    private static Supplier<double[]> walk(Contestant contestant, int rows, int times) {
        return () -> {
            double cpu = contestant.cpuSeconds();
            double seconds = 0;
            for (int i = 0; i < times; i++) {
                TimedWalk walk = timed(contestant.client(), TABLE);
                seconds += walk.seconds();
                if (walk.text().lines().count() != rows * 10L
                        || !walk.text().equals(FIRST_WALKS.computeIfAbsent(rows, first -> walk.text()))) {
                    throw new AssertionError(
                            "a walk is short, or differs from the first of its table; see itests/target/walk.txt");
                }
            }
            return new double[] {seconds, contestant.cpuSeconds() - cpu};
        };
    }

    private static Supplier<double[]> walk(Contestant contestant) {
        return walk(contestant, ROWS, 1);
    }

    /** All have the same OIDs, so each has its own copy of the same snmpd, with the same configuration. */
    static void behindSnmpd() {
        try (Rig rig = new Rig()) {
            Contestant peer = rig.peerBehindSnmpd();
            Contestant ours = rig.behindSnmpd(rig.distribution("table " + ROWS)).ready(LAST_COLUMN);
            Snmpd third = rig.snmpd();
            Contestant floor = new Contestant(third.client, rig.peers().floor(third.socket, ROWS));
            Eventually.shows(() -> third.client.next(TABLE), TABLE + ".1.1.1");
            Distribution recorded = rig.distribution("");
            recorded.write("deploy/table.snmpwalk", peer.client().with("-Cr50").run("snmpbulkwalk", TABLE));
            Contestant recording = rig.behindSnmpd(recorded);
            Eventually.shows(recorded::output, "Read 100000 values");
            recording.ready(LAST_COLUMN);

            List<double[]> medians = Report.alternate(List.of(walk(peer), walk(ours), walk(floor), walk(recording)));
            Report.atMost(0.55, "Walk behind snmpd, against the C subagent", "s", medians.get(1)[0], medians.get(0)[0]);
            Report.atMost(1, "The subagent's CPU in that walk", "s", medians.get(1)[1], medians.get(0)[1]);
            Report.atMost(0.75, "The same from a recording", "s", medians.get(3)[0], medians.get(0)[0]);
            Report.show("The same from a responder that does nothing", "s", medians.get(2)[0], medians.get(0)[0]);
        }
    }

    static void throughOurMaster() {
        try (Rig rig = new Rig()) {
            Contestant peer = rig.peerBehindSnmpd();
            Contestant ours = rig.asMaster(rig.distribution("table " + ROWS)).ready(LAST_COLUMN);
            Distribution empty = rig.distribution("");
            Contestant mixed = rig.asMaster(empty);
            rig.peers().netSnmp(Rig.socketOf(empty), ROWS);

            var unused = walk(ours, ROWS, 10).get(); // These are too short to warm the JIT up in two rounds.
            List<double[]> medians = Report.alternate(List.of(walk(peer), walk(ours), walk(mixed.ready(LAST_COLUMN))));
            Report.atLeast(
                    18,
                    "Walk through our master, against snmpd with the C subagent",
                    "s",
                    medians.get(1)[0],
                    medians.get(0)[0]);
            Report.atMost(
                    1,
                    "The C subagent behind our master, against behind snmpd",
                    "s",
                    medians.get(2)[0],
                    medians.get(0)[0]);
        }
    }

    /** Each trial starts the daemon anew, and lets it settle, as it would have before a poller comes. */
    static void cold() {
        try (Rig rig = new Rig()) {
            Contestant peer = rig.peerBehindSnmpd();
            Distribution mibgraft = rig.distribution("table " + ROWS);
            List<double[]> medians = Report.alternate(List.of(walk(peer), () -> {
                Contestant ours = rig.asMaster(mibgraft).ready(Project.EXAMPLE + ".98.1.0");
                Footprint.pause(Duration.ofSeconds(3));
                double[] figures = walk(ours).get();
                mibgraft.stop();
                return figures;
            }));
            Report.atLeast(
                    9,
                    "The first walk after a start, through our master, against snmpd with the C subagent",
                    "s",
                    medians.get(1)[0],
                    medians.get(0)[0]);
        }
    }

    /** Through our master, since behind snmpd its round trips would hide a difference. Each trial has a million values. */
    static void byRows() {
        try (Rig rig = new Rig()) {
            List<double[]> medians = Report.alternate(Stream.of(100_000, 1000)
                    .map(rows -> walk(
                            rig.asMaster(rig.distribution("table " + rows).with("JAVA_OPTS", "-Xmx256m"))
                                    .ready(LAST_COLUMN),
                            rows,
                            100_000 / rows))
                    .toList());
            Report.atMost(
                    1.2,
                    "Our CPU for a value at 100,000 rows against 1,000, in a 256 MB heap",
                    "µs",
                    medians.get(0)[1],
                    medians.get(1)[1]);
        }
    }

    /** For one core, run the benchmark under {@code taskset -c 0}. */
    static void withAndWithoutPolling() {
        try (Rig rig = new Rig()) {
            List<Supplier<double[]>> trials = new ArrayList<>(List.of(walk(rig.peerBehindSnmpd())));
            for (int micros : List.of(0, 200)) {
                trials.add(walk(rig.behindSnmpd(rig.distribution("table " + ROWS)
                                .with("JAVA_OPTS", "-Dio.mibgraft.subagent.pollMicros=" + micros))
                        .ready(LAST_COLUMN)));
            }
            List<double[]> medians = Report.alternate(trials);
            for (int i = 1; i < medians.size(); i++) {
                Report.show(
                        "Walk behind snmpd " + (i == 1 ? "without" : "with") + " polling, against the C subagent",
                        "s",
                        medians.get(i)[0],
                        medians.get(0)[0]);
                Report.show("The subagent's CPU in that walk", "s", medians.get(i)[1], medians.get(0)[1]);
            }
        }
    }
}
