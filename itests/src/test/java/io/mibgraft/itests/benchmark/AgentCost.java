package io.mibgraft.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Tomcat;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;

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
        compare("in Tomcat", true, AgentCost::inTomcat);
        compare("in a program that does nothing", false, AgentCost::inIdleProgram);
    }

    private static void compare(String where, boolean tomcat, BiFunction<String, Callable<Boolean>, double[]> trial) {
        int port = Processes.freePort();
        try (Snmpd snmpd = new Snmpd().start()) {
            Client own = Client.v2c("127.0.0.1:" + port, "public");
            Path yaml = Processes.unchecked(() -> Files.writeString(snmpd.folder.resolve("empty.yaml"), "{}"));
            List<double[]> medians = Report.alternate(List.of(
                    () -> trial.apply("-Dno.agent", () -> true),
                    () -> trial.apply(prometheusAgent(port, yaml), () -> scrapes(port)),
                    () -> trial.apply(Jvm.agent("agentx=" + snmpd.socket), () -> walks(snmpd.client)),
                    () -> trial.apply(
                            Jvm.agent("conf=" + conf(snmpd.folder, port)),
                            () -> own.with("-t", "0.2")
                                            .get(Project.JVM + ".6.4.0")
                                            .startsWith("INTEGER")
                                    && walks(own))));
            double[] bare = medians.get(0);
            double[] peer = medians.get(1);
            for (int role = 2; role < 4; role++) {
                double[] ours = medians.get(role);
                String agent = "the Java agent " + (role == 2 ? "behind snmpd" : "as a master");
                Report.atMost(
                        0.5,
                        "Resident memory that " + agent + " adds " + where + ", against Prometheus's",
                        "MB",
                        ours[0] - bare[0],
                        peer[0] - bare[0]);
                if (!tomcat) {
                    Report.atMost(0.35, "Its delay before `main`", "ms", ours[1] - bare[1], peer[1] - bare[1]);
                }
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

    static String prometheusAgent(int port, Object settings) {
        return "-javaagent:" + Project.ROOT + "/itests/target/programs/jmx_prometheus_javaagent.jar=127.0.0.1:" + port
                + ":" + settings;
    }

    static String scrape(int port) throws IOException {
        try (InputStream metrics =
                URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
            return new String(metrics.readAllBytes(), UTF_8);
        }
    }

    private static boolean scrapes(int port) {
        try {
            return scrape(port).contains("jvm_memory_used_bytes");
        } catch (IOException notYet) {
            return false;
        }
    }

    private static double megabytesAfter(Callable<Boolean> poll, Jvm jvm) {
        for (int i = 0; i < POLLS; i++) {
            Eventually.until(poll);
        }
        return Footprint.residentMegabytes(jvm.process());
    }

    private static double[] inTomcat(String option, Callable<Boolean> poll) {
        Tomcat tomcat = new Tomcat();
        try {
            return new double[] {megabytesAfter(poll, tomcat.start(List.of(option)).jvm)};
        } finally {
            tomcat.jvm.discard();
        }
    }

    /** Returns the resident megabytes, and the milliseconds before main. */
    private static double[] inIdleProgram(String option, Callable<Boolean> poll) {
        Jvm jvm = new Jvm();
        try {
            jvm.copy(Idle.class);
            long start = System.currentTimeMillis();
            jvm.java(option, "-cp", "classes", Idle.class.getName());
            Eventually.shows(jvm::output, "\n");
            return new double[] {
                megabytesAfter(poll, jvm), (double) (Long.parseLong(jvm.output().strip()) - start)
            };
        } finally {
            jvm.discard();
        }
    }
}
