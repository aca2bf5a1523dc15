package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.javaagent.Application;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.LogManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java agent on other JDKs, and in large programs. */
class JavaAgentPeers {
    private static final String PROCESSORS = Project.JVM + ".6.4.0";
    private static final String MAPPED = Project.EXAMPLE + ".77.1.0";

    private final Snmpd snmpd = new Snmpd().start();
    private final Jvm jvm = new Jvm();

    @AfterEach
    void stop() {
        jvm.close();
        snmpd.close();
    }

    /** Returns the flag for an agent that maps one attribute. */
    private String agentFor(String mbean, String attribute) {
        Path mapping = jvm.write(
                "mibgraft/io.mibgraft.jmx-test.cfg",
                "root = " + Project.EXAMPLE + ".77",
                "one.arc = 1",
                "one.mbean = " + mbean,
                "one.attribute = " + attribute);
        return Jvm.agent("agentx=" + snmpd.socket + ",etc=" + mapping.getParent());
    }

    @ParameterizedTest
    @ValueSource(strings = {"21", "25"})
    void aLaterJdkPrintsNothingAndCanBeAttachedTo(String version) {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        Client user = Client.v2c(endpoint, "")
                .with(
                        "-t",
                        "1",
                        "-v3",
                        "-u",
                        "u",
                        "-l",
                        "authPriv",
                        "-a",
                        "SHA",
                        "-A",
                        "longphrase",
                        "-x",
                        "AES",
                        "-X",
                        "longphrase");
        jvm.write(
                "snmpd.conf",
                "agentAddress " + endpoint,
                "createUser u SHA longphrase AES",
                "rouser u",
                "trap2sink 127.0.0.1:" + Processes.freePort());
        jvm.on(Jvm.otherJdk(version)).run(Application.class, Jvm.agent("conf=snmpd.conf"));
        Eventually.holds(() -> assertThat(user.walk(Project.JVM)).hasSizeGreaterThan(300));
        assertThat(jvm.ask("logging")).isEqualTo("OwnLogging");
        assertThat(jvm.ask("threads")).isEqualTo("[main] of 1");
        assertThat(jvm.end()).isZero();
        assertThat(jvm.errors()).isEmpty();

        jvm.run(Application.class, "-XX:+EnableDynamicAgentLoading");
        assertThat(attach()).startsWith("Served");
        assertThat(snmpd.client.get(PROCESSORS)).startsWith("INTEGER");
        assertThat(jvm.errors()).isEmpty();
    }

    private String attach() {
        return Processes.run(
                Jvm.THIS_JDK + "/bin/java",
                "-jar",
                Jvm.AGENT.toString(),
                "" + jvm.process().pid(),
                "agentx=" + snmpd.socket);
    }

    @Test
    void java8IsToldThatItIsTooOldAndRuns() {
        Path source = jvm.write(
                "Old.java",
                "public class Old { public static void main(String[] a) throws Exception { System.in.read(); } }");
        assertThat(Processes.run(Jvm.otherJdk("8") + "/bin/javac", source.toString()))
                .isEmpty();
        jvm.on(Jvm.otherJdk("8")).java(Jvm.agent(""), "Old");
        Eventually.shows(jvm::errors, "needs Java 17 or later");
        assertThat(attach()).contains("runs Java 1.8");
        assertThat(jvm.end()).isZero();
    }

    @Test
    void aJlinkImageServes() {
        Path image = jvm.folder.resolve("image");
        assertThat(Processes.run(
                        Jvm.THIS_JDK + "/bin/jlink",
                        "--add-modules=java.instrument,java.management",
                        "--output",
                        image.toString()))
                .isEmpty();
        jvm.on(image).run(Application.class, agentFor("java.lang:type=Threading", "ThreadCount"));
        Eventually.shows(() -> snmpd.client.get(MAPPED), "INTEGER");
        assertThat(snmpd.client.walk(Project.JVM)).hasSizeGreaterThan(300);
        assertThat(jvm.errors()).isEmpty();
    }

    @Test
    void wildFlyKeepsItsLoggingAndItsMBeans() {
        assertThat(Processes.run(
                        "tar",
                        "xzf",
                        Project.ROOT + "/itests/servers/wildfly/target/lib/wildfly-dist.tar.gz",
                        "-C",
                        jvm.folder.toString(),
                        "--strip-components=1"))
                .isEmpty();
        jvm.start(
                Map.of("JAVA_OPTS", agentFor("jboss.as:management-root=server", "serverState")),
                jvm.folder + "/bin/standalone.sh",
                "-Djboss.http.port=" + Processes.freePort(),
                "-Djboss.https.port=" + Processes.freePort(),
                "-Djboss.management.http.port=" + Processes.freePort());
        Eventually.shows(jvm::output, "WFLYSRV0025");
        Eventually.shows(() -> snmpd.client.get(MAPPED), "running");
        assertThat(snmpd.client.get(PROCESSORS)).startsWith("INTEGER");
        assertThat(jvm.folder.resolve("standalone/log/server.log"))
                .content()
                .contains("WFLYSRV0025")
                .doesNotContain("ERROR");
        assertThat(jvm.errors()).isEmpty();
    }

    @Test
    void kafkaIsServed() {
        try (Kafka kafka = new Kafka()) {
            kafka.start(agentFor("kafka.server:type=KafkaServer,name=BrokerState", "Value"));
            Eventually.shows(() -> snmpd.client.get(MAPPED), "INTEGER: 3");
            assertThat(snmpd.client.get(PROCESSORS)).startsWith("INTEGER");
            assertThat(kafka.jvm.errors()).doesNotContain(" mibgraft ");
        }
    }

    /** This application has our library too, with another Netty and another SLF4J. */
    @Test
    void aSpringBootFatJarIsServedBesideItsOwnCopyOfTheLibrary() {
        jvm.java(
                Jvm.agent("agentx=" + snmpd.socket + ",context=blue"),
                "-jar",
                Project.ROOT + "/itests/spring-boot/target/mibgraft-example-spring-boot-" + Project.VERSION + ".jar",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--agentx=" + snmpd.socket);
        Eventually.shows(jvm::output, "Started QueueApplication");
        Eventually.shows(() -> snmpd.in("blue").get(PROCESSORS), "INTEGER");
        Eventually.holds(() -> assertThat(snmpd.client.walk(Project.EXAMPLE)).isNotEmpty());
        assertThat(jvm.output()).doesNotContain("WARN", "ERROR");
        assertThat(jvm.errors()).isEmpty();
    }

    /** Sets the bridge only when it is told to, by when the agent has been polled. */
    static final class LateBridge {
        private LateBridge() {}

        public static void main(String[] none) throws IOException {
            System.out.println("started");
            System.in.read();
            System.setProperty("java.util.logging.manager", "org.apache.logging.log4j.jul.LogManager");
            System.out.println(LogManager.getLogManager().getClass().getName());
            System.in.readAllBytes();
        }
    }

    @Test
    void aBridgeToLog4jThatMainSetsTakesEffect() {
        jvm.copy(LateBridge.class);
        jvm.java(
                agentFor("java.lang:type=Threading", "ThreadCount"),
                "-cp",
                "classes:" + Project.ROOT + "/itests/servers/log4j/target/lib/*",
                LateBridge.class.getName());
        Eventually.holds(() -> assertThat(snmpd.client.walk(Project.JVM)).hasSizeGreaterThan(300));
        assertThat(jvm.ask("")).isEqualTo("org.apache.logging.log4j.jul.LogManager");
        Eventually.shows(() -> snmpd.client.get(MAPPED), "INTEGER");
    }
}
