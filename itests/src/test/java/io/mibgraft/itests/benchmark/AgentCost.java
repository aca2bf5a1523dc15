package io.mibgraft.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** What the Java agent costs an application, beside Prometheus's JMX agent. */
final class AgentCost {
    private static final int POLLS = 3;

    private AgentCost() {}

    /** Prints when main was entered, and waits. */
    static final class Idle {
        private Idle() {}

        public static void main(String[] none) throws IOException {
            System.out.println(System.currentTimeMillis());
            System.in.readAllBytes();
        }
    }

    static void measure() {
        int port = Processes.freePort();
        try (Snmpd snmpd = new Snmpd().start()) {
            Client own = Client.v2c("127.0.0.1:" + port, "public");
            List<double[]> medians = Report.alternate(List.of(
                    () -> trial("-Dno.agent", () -> true),
                    () -> trial(
                            "-javaagent:" + Project.ROOT
                                    + "/itests/target/programs/jmx_prometheus_javaagent.jar=127.0.0.1:" + port
                                    + ":empty.yaml",
                            () -> scrapes(port)),
                    () -> trial(Jvm.agent("agentx=" + snmpd.socket), () -> walks(snmpd.client)),
                    () -> trial(
                            Jvm.agent("conf=" + conf(snmpd.folder, port)),
                            () -> own.with("-t", "0.2")
                                            .get(Project.JVM + ".6.4.0")
                                            .startsWith("INTEGER")
                                    && walks(own))));
            double[] bare = medians.get(0);
            double[] peer = medians.get(1);
            for (int role = 2; role < 4; role++) {
                double[] ours = medians.get(role);
                String name = role == 2 ? "The Java agent behind snmpd" : "The Java agent as a master";
                Report.atMost(
                        0.35,
                        name + ": delay before `main`, against Prometheus's JMX agent",
                        "ms",
                        ours[0] - bare[0],
                        peer[0] - bare[0]);
                Report.atMost(
                        0.5,
                        "The resident memory that it adds, once polled",
                        "MB",
                        ours[1] - bare[1],
                        peer[1] - bare[1]);
            }
        }
    }

    private static Path conf(Path folder, int port) {
        return Processes.unchecked(() -> Files.write(
                folder.resolve("agent.conf"), List.of("agentAddress 127.0.0.1:" + port, "rocommunity public")));
    }

    private static boolean walks(Client client) {
        return client.walk(Project.JVM).size() > 300;
    }

    private static boolean scrapes(int port) {
        try (InputStream metrics =
                URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
            return new String(metrics.readAllBytes(), UTF_8).contains("jvm_memory_used_bytes");
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Returns the milliseconds before main, and the resident megabytes after the polls. */
    private static double[] trial(String option, Callable<Boolean> poll) {
        Jvm jvm = new Jvm();
        try {
            jvm.write("empty.yaml", "{}");
            jvm.copy(Idle.class);
            long start = System.currentTimeMillis();
            jvm.java(option, "-cp", "classes", Idle.class.getName());
            Eventually.shows(jvm::output, "\n");
            for (int i = 0; i < POLLS; i++) {
                Eventually.until(poll);
            }
            return new double[] {
                (double) (Long.parseLong(jvm.output().strip()) - start), Footprint.residentMegabytes(jvm.process())
            };
        } finally {
            jvm.discard();
        }
    }
}
