package io.mibgraft.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What Mibgraft costs while nobody asks it anything, and how long it takes to start. */
final class Footprint {
    private static final String PROCESSORS = Project.JVM + ".6.4.0";
    private static final Duration SETTLING = Duration.ofSeconds(15);
    private static final Duration IDLING = Duration.ofSeconds(30);

    private static final Duration WARMING = Duration.ofSeconds(60);

    private Footprint() {}

    static void idle() {
        try (Rig rig = new Rig()) {
            Process mibgraft =
                    rig.asMaster(rig.distribution("")).ready(PROCESSORS).process();
            pause(SETTLING);
            long before = nanosOfOurThreads(mibgraft);
            pause(IDLING);
            Report.under(
                    0.1,
                    "Idle: our threads' share of a core",
                    "%",
                    100.0 * (nanosOfOurThreads(mibgraft) - before) / IDLING.toNanos());
            Report.under(200, "Idle: the distribution's resident memory", "MB", residentMegabytes(mibgraft));

            Snmpd snmpd = rig.snmpd();
            Distribution karaf = Distribution.stockKaraf(Project.ROOT.resolve("itests/target/repository"));
            try {
                double stock = liveMegabytes(karaf.process());
                karaf.write("etc/io.mibgraft.subagent.cfg", "address = " + snmpd.socket);
                karaf.type("feature:repo-add mvn:io.mibgraft/mibgraft-features/" + Project.VERSION
                        + "/xml/features; feature:install -r agentx");
                Eventually.shows(karaf::log, "A session is open");
                Report.under(
                        20,
                        "Idle: the heap that `agentx` adds to stock Karaf",
                        "MB",
                        liveMegabytes(karaf.process()) - stock);
            } finally {
                karaf.discard();
            }
        }
    }

    /** Ten rules over a table of 1,000 rows, every 5 s. All threads count, less those of a twin without rules. */
    static void alarms() {
        try (Rig rig = new Rig()) {
            Distribution mibgraft = rig.distribution("table 1000");
            mibgraft.write(
                    "etc/io.mibgraft.alarms-bench.cfg",
                    IntStream.of(1, 3, 4, 5, 6, 8, 9, 10)
                                    .mapToObj(column -> "r%d.when = bench%1$d < 0\n".formatted(column))
                                    .collect(Collectors.joining())
                            + "rate.when = rate(bench3) > 1\ntext.when = bench2 == \"none\"\n");
            Rig.Contestant ours = rig.asMaster(mibgraft).ready(Rig.TABLE + ".1.10.1");
            Rig.Contestant twin = rig.asMaster(rig.distribution("table 1000")).ready(Rig.TABLE + ".1.10.1");
            Eventually.holds(() -> assertThat(ours.client().walk(NamedWalk.ROOT + ".2.2.1.4"))
                    .hasSize(10)
                    .allMatch(line -> line.endsWith("INTEGER: 1")));
            pause(WARMING);
            double before = ours.cpuSeconds() - twin.cpuSeconds();
            pause(WARMING);
            Report.under(
                    1,
                    "10 alarm rules over 1,000 rows, every 5 s: their share of a core",
                    "%",
                    100 * (ours.cpuSeconds() - twin.cpuSeconds() - before) / WARMING.toSeconds());
        }
    }

    static double residentMegabytes(Process process) {
        return number(Processes.read(Path.of("/proc/" + process.pid() + "/status")), "VmRSS:\\s*(\\d+)") / 1024;
    }

    /** Every thread that our bundles start has a name that begins like this. */
    private static long nanosOfOurThreads(Process process) {
        return Arrays.stream(new File("/proc/" + process.pid() + "/task").listFiles())
                .map(File::toPath)
                .filter(task -> Processes.read(task.resolve("comm")).startsWith("mibgraft"))
                .mapToLong(task -> (long) number(Processes.read(task.resolve("schedstat")), "(\\d+)"))
                .sum();
    }

    private static double liveMegabytes(Process jvm) {
        return number(
                        Processes.run(
                                System.getProperty("java.home") + "/bin/jcmd", "" + jvm.pid(), "GC.class_histogram"),
                        "Total\\s+\\d+\\s+(\\d+)")
                / (1 << 20);
    }

    private static double number(String text, String pattern) {
        return Double.parseDouble(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    /** The assembly without our bundles answers nothing, so its time is that until its last bundle has started. */
    static void start() {
        try (Rig rig = new Rig()) {
            Distribution ours = rig.distribution("");
            Distribution bare = rig.distribution("");
            Path marker = Bundles.write(bare.scratch.resolve("marker.jar"), Marker.class, Map.of());
            Path features = Processes.unchecked(
                    () -> Files.writeString(bare.scratch.resolve("marker.xml"), """
                    <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="marker">
                      <feature name="marker"><feature>scr</feature><bundle start-level="99">%s</bundle></feature>
                    </features>""".formatted(marker.toUri())));
            String boot = "etc/org.apache.karaf.features.cfg";
            bare.write(
                    boot,
                    Processes.read(bare.home.resolve(boot))
                            .replaceAll("agentx[\\w-]*/[\\d.]+", "marker")
                            .replaceFirst(
                                    "mvn:io.mibgraft/[^\\s,]+", features.toUri().toString()));

            String endpoint = "127.0.0.1:" + Processes.freePort();
            Client client = Client.v2c(endpoint, "public").with("-t", "0.05");
            for (boolean first : List.of(true, false)) {
                List<double[]> medians = Report.alternate(List.of(
                        () -> timeToStart(
                                ours,
                                endpoint,
                                first,
                                () -> ours.output().contains("Serving JVM")
                                        && ours.output().contains("A session is open")
                                        && client.get(PROCESSORS).startsWith("INTEGER")),
                        () -> timeToStart(
                                bare, endpoint, first, () -> bare.output().contains(Marker.STARTED))));
                Report.atMost(
                        1.3,
                        (first ? "First start" : "Restart")
                                + " to the first answer, against the assembly without our bundles",
                        "s",
                        medians.get(0)[0],
                        medians.get(1)[0]);
            }
        }
    }

    /** The first of the turns that warm up is each one's first start. */
    static void againstTheRelease() {
        List<Distribution> both = List.of(new Distribution(), Distribution.released());
        try {
            String endpoint = "127.0.0.1:" + Processes.freePort();
            Client client = Client.v2c(endpoint, "public").with("-t", "0.05");
            List<double[]> medians = Report.alternate(both.stream()
                    .<Supplier<double[]>>map(assembly -> () -> {
                        double seconds = secondsToStart(
                                assembly,
                                endpoint,
                                () -> assembly.output().contains("Serving JVM")
                                        && assembly.output().contains("A session is open")
                                        && client.get(PROCESSORS).startsWith("INTEGER"));
                        pause(SETTLING);
                        double megabytes = residentMegabytes(assembly.process());
                        assembly.stop();
                        return new double[] {seconds, megabytes};
                    })
                    .toList());
            Report.atMost(
                    0.6,
                    "Restart to the first answer, against release 1.0.0",
                    "s",
                    medians.get(0)[0],
                    medians.get(1)[0]);
            Report.atMost(
                    0.8, "Idle resident memory, against release 1.0.0", "MB", medians.get(0)[1], medians.get(1)[1]);
        } finally {
            both.forEach(Distribution::discard);
        }
    }

    private static double secondsToStart(Distribution assembly, String endpoint, BooleanSupplier started) {
        long start = System.nanoTime();
        assembly.start("-fC", "--rocommunity=public 127.0.0.1", endpoint);
        Eventually.until(started::getAsBoolean);
        return (System.nanoTime() - start) / 1e9;
    }

    private static double[] timeToStart(
            Distribution assembly, String endpoint, boolean first, BooleanSupplier started) {
        if (first) {
            Processes.delete(assembly.home.resolve("data"));
        }
        double seconds = secondsToStart(assembly, endpoint, started);
        pause(Duration.ofSeconds(1)); // Karaf saves the state of its features after it has started them
        assembly.stop();
        return new double[] {seconds};
    }

    static void pause(Duration time) {
        Processes.unchecked(() -> new CountDownLatch(1).await(time.toMillis(), TimeUnit.MILLISECONDS));
    }
}
