package io.mibgraft.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A full poll of many MBeans: a walk of the Java agent as a master, against a scrape of Prometheus's JMX agent. */
final class MBeanPolls {
    private static final List<String> COUNTERS = List.of("Enqueued", "Dequeued", "Expired", "BytesIn", "BytesOut");
    private static final List<String> GAUGES = List.of("Depth", "Consumers", "Producers", "Limit", "InFlight");
    private static final int POLLS = 5;

    /** Longer than the default maxAge, so that no poll is served from a cache. */
    private static final Duration BETWEEN_POLLS = Duration.ofMillis(1100);

    private MBeanPolls() {}

    static void measure() {
        List<Jvm> jvms = List.of(new Jvm(), new Jvm(), new Jvm());
        try {
            List<DoubleSupplier> polls =
                    List.of(ours(jvms.get(0), 1000), prometheus(jvms.get(1), 1000), ours(jvms.get(2), 10_000));
            List<double[]> first = IntStream.range(0, 2)
                    .mapToObj(i -> costOf(jvms.get(i), polls.get(i), 1))
                    .toList();
            List<double[]> medians = Report.alternate(IntStream.range(0, 3)
                    .<Supplier<double[]>>mapToObj(i -> () -> costOf(jvms.get(i), polls.get(i), POLLS))
                    .toList());
            double[] ours = medians.get(0);
            double[] peer = medians.get(1);
            Report.atMost(0.9, "A poll of 1,000 MBeans: the Java agent, against Prometheus's", "ms", ours[0], peer[0]);
            Report.atMost(0.5, "The application's CPU in that poll", "ms", ours[1], peer[1]);
            Report.atMost(0.5, "What it allocates", "MB", ours[2], peer[2]);
            Report.show("The first poll after a start", "ms", first.get(0)[0], first.get(1)[0]);
            Report.show("The application's CPU in that poll", "ms", first.get(0)[1], first.get(1)[1]);
            Report.atMost(
                    1.2,
                    "The time for a value at 10,000 MBeans, against 1,000",
                    "µs",
                    medians.get(2)[0] / 100,
                    ours[0] / 10);
        } finally {
            jvms.forEach(Jvm::discard);
        }
    }

    /** Returns the milliseconds, the milliseconds of CPU and the megabytes of one poll. What the JIT compiler does after it counts too. */
    private static double[] costOf(Jvm jvm, DoubleSupplier poll, int times) {
        Footprint.pause(BETWEEN_POLLS);
        long bytes = Long.parseLong(jvm.ask(""));
        Duration cpu = jvm.process().info().totalCpuDuration().orElseThrow();
        double seconds = 0;
        for (int i = 0; i < times; i++) {
            seconds += poll.getAsDouble();
            Footprint.pause(BETWEEN_POLLS);
        }
        return new double[] {
            1000 * seconds / times,
            jvm.process().info().totalCpuDuration().orElseThrow().minus(cpu).toMillis() / (double) times,
            (Long.parseLong(jvm.ask("")) - bytes) / 1e6 / times
        };
    }

    private static DoubleSupplier ours(Jvm jvm, int count) {
        List<String> mapping = new ArrayList<>(List.of(
                "root = " + Project.EXAMPLE, "queueTable.arc = 100", "queueTable.mbeans = bench:type=Queue,name=*"));
        int arc = 1;
        for (String attribute :
                Stream.concat(COUNTERS.stream(), GAUGES.stream()).toList()) {
            mapping.addAll(Stream.of(
                            "table = queueTable",
                            "arc = " + ++arc,
                            "attribute = " + attribute,
                            "type = " + (COUNTERS.contains(attribute) ? "Counter64" : "Gauge32"))
                    .map(line -> "queue" + attribute + "." + line)
                    .toList());
        }
        jvm.write("etc/io.mibgraft.jmx-bench.cfg", mapping.toArray(String[]::new));
        String endpoint = "127.0.0.1:" + Processes.freePort();
        jvm.write("snmpd.conf", "agentAddress " + endpoint, "rocommunity public");
        jvm.run(ManyMBeans.class, "-Dcount=" + count, Jvm.agent("conf=snmpd.conf,etc=etc"));
        Client client = Client.v2c(endpoint, "public");
        Eventually.shows(() -> client.with("-t", "0.5").next(Rig.TABLE), Rig.TABLE + ".1.");
        return () -> {
            Walks.TimedWalk walk = Walks.timed(client, Rig.TABLE);
            // The table also has the column of the names.
            assertThat(walk.text()
                            .lines()
                            .filter(line -> line.matches(".* = (Counter64|Gauge32): .*"))
                            .count())
                    .isEqualTo(10L * count);
            return walk.seconds();
        };
    }

    private static DoubleSupplier prometheus(Jvm jvm, int count) {
        int port = Processes.freePort();
        jvm.write("peer.yaml", "includeObjectNames: ['bench:*']");
        jvm.run(ManyMBeans.class, "-Dcount=" + count, AgentCost.prometheusAgent(port, "peer.yaml"));
        return () -> {
            long start = System.nanoTime();
            String metrics = Processes.unchecked(() -> AgentCost.scrape(port));
            double seconds = (System.nanoTime() - start) / 1e9;
            assertThat(metrics.lines().filter(line -> line.startsWith("bench_")).count())
                    .isEqualTo(10L * count);
            return seconds;
        };
    }
}
