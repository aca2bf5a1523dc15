package io.mibgraft.itests.javaagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.itests.fixture.Tomcat;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flag, on a small program and on Tomcat. */
class JavaAgentIT {
    static final String PROCESSORS = Project.JVM + ".6.4.0";
    static final String NAME = Project.JVM + ".4.1.0";
    private static final String[] MAPPING = {
        "root = " + Project.EXAMPLE,
        "threads.arc = 1",
        "threads.mbean = java.lang:type=Threading",
        "threads.attribute = ThreadCount"
    };

    private final Jvm jvm = new Jvm();
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "public").with("-t", "0.3", "-r", "40");

    @AfterEach
    void stop() {
        jvm.close();
    }

    private void conf(String... more) {
        jvm.write("snmpd.conf", "agentAddress " + endpoint, "rwcommunity public", String.join("\n", more));
    }

    @Test
    void theApplicationNoticesNothingAndEndsAsItWould() {
        conf("trap2sink 127.0.0.1:" + Processes.freePort());
        jvm.write("etc/io.mibgraft.jmx-threads.cfg", MAPPING);
        jvm.copy(Application.class);
        // With JBoss Modules on its class path, the application has minutes for its start, however slow this machine
        // is.
        jvm.java(
                Jvm.agent("conf=snmpd.conf,etc=etc/"),
                "-Dsnmp4j.LogFactory=its.Own",
                "-Dio.netty.allocator.type=its",
                "-Dorg.slf4j.simpleLogger.logFile=System.out",
                "-cp",
                "classes:jboss-modules.jar",
                Application.class.getName());
        Eventually.shows(jvm::output, "started\n");
        Eventually.holds(
                () -> assertThat(client.with("-t", "5").walk(Project.JVM)).hasSizeGreaterThan(300));
        assertThat(jvm.ask("threads")).isEqualTo("[main] of 1");
        assertThat(jvm.ask("properties")).isEqualTo("[]");

        assertThat(jvm.ask("servers")).isEqualTo("0");
        assertThat(jvm.ask("logging")).isEqualTo("OwnLogging");

        jvm.ask("jmx");
        Eventually.shows(() -> client.get(Project.EXAMPLE + ".1.0"), "INTEGER");
        jvm.write("etc/io.mibgraft.jmx-threads.cfg", String.join("\n", MAPPING).replace("arc = 1", "arc = 2"));
        conf("sysName edited");
        Eventually.shows(() -> client.get("1.3.6.1.2.1.1.5.0"), "edited");
        assertThat(jvm.ask("threads")).as("while the sink's thread ends").isEqualTo("[main] of 1");
        Eventually.shows(() -> client.get(Project.EXAMPLE + ".2.0"), "INTEGER");
        assertThat(jvm.ask("loader")).as("on the JDK's shared timer").isEqualTo("app");
        assertThat(jvm.end()).isZero();
        assertThat(jvm.output().lines()).as("its own lines").hasSize(8);
        assertThat(jvm.errors()).isEmpty();
    }

    @Test
    void aProgramThatNeverUsesJmxGetsItsMappingsAfterItsStart() {
        conf();
        jvm.write("etc/io.mibgraft.jmx-threads.cfg", MAPPING);
        jvm.run(Application.class, Jvm.agent("conf=snmpd.conf,etc=etc"));
        Eventually.shows(() -> client.get(Project.EXAMPLE + ".1.0"), "INTEGER");
    }

    @Test
    void aSecurityPolicysGrantToTheJarReachesTheEngine() {
        conf();
        jvm.write(
                "policy",
                "grant codeBase \"" + Jvm.AGENT.toUri() + "\" { permission java.security.AllPermission; };",
                "grant codeBase \"file:classes/\" { permission java.security.AllPermission; };");
        jvm.copy(Application.class);
        jvm.java(
                Jvm.agent("conf=snmpd.conf"),
                "-Djava.security.manager",
                "-Djava.security.policy=policy",
                "-cp",
                "classes",
                Application.class.getName());
        Eventually.holds(
                () -> assertThat(client.with("-t", "5").walk(Project.JVM)).hasSizeGreaterThan(300));
    }

    @Test
    void theJarIsSmallAndShowsOnlyItsEntryPoints() throws IOException {
        assertThat(Files.size(Jvm.AGENT)).isLessThan(6_000_000);
        try (JarFile jar = new JarFile(Jvm.AGENT.toFile())) {
            assertThat(jar.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class") || !name.startsWith("mibgraft-engine/")))
                    .containsExactlyInAnyOrder(
                            "META-INF/MANIFEST.MF",
                            "META-INF/LICENSE",
                            "META-INF/THIRD-PARTY.md",
                            "io/mibgraft/javaagent/JavaAgent.class",
                            "io/mibgraft/javaagent/AgentThreads.class",
                            "io/mibgraft/javaagent/EngineLoader.class",
                            "io/mibgraft/javaagent/JarLocation.class",
                            "io/mibgraft/javaagent/package-info.class");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
cnf=snmpd.conf | there is no option "cnf"
conf=absent.conf | absent.conf: there is no such file
etc=absent | absent is no folder
agentx=tcp:host:99999 | 99999
agentx=/nonexistent/master | No session with the AgentX master at unix:/nonexistent/master
conf=snmpd.conf,log=absent/log | cannot write
""")
    void aFaultGivesOneLineAndTheApplicationRuns(String options, String cause) {
        conf();
        jvm.run(Application.class, Jvm.agent(options));
        Eventually.shows(jvm::errors, cause);
        assertThat(jvm.ask("threads")).isEqualTo("[main] of 1");
        assertThat(jvm.end()).isZero();
        assertThat(jvm.errors().lines()).hasSize(1);
    }

    @Test
    void aPortInUseGivesOneLineAndIsTakenOnceItIsFree() throws IOException {
        conf();
        try (DatagramSocket taken = new DatagramSocket(
                Integer.parseInt(endpoint.replaceFirst(".*:", "")), InetAddress.getLoopbackAddress())) {
            jvm.run(Application.class, Jvm.agent("conf=snmpd.conf"));
            Eventually.shows(jvm::errors, ":" + taken.getLocalPort());
        }
        Eventually.shows(() -> client.get(PROCESSORS), "INTEGER");
        assertThat(jvm.errors().lines()).singleElement().asString().contains("in use");
    }

    @Test
    void aMasterHasUsersSinksAndAStateThatLastsAndTheRowsKeepTheirNumbers() {
        Client user = client.with(
                "-v3",
                "-u",
                "u",
                "-l",
                "authPriv",
                "-a",
                "SHA-256",
                "-A",
                "longphrase",
                "-x",
                "AES",
                "-X",
                "longphrase");
        Set<String> lasting = new HashSet<>();
        try (Snmptrapd receiver = new Snmptrapd()) {
            conf("createUser u SHA-256 longphrase AES", "rouser u priv", "informsink " + receiver.endpoint);
            for (int start = 1; start <= 3; start++) {
                // Other identity hashes, as any change in the application brings.
                jvm.run(
                        Application.class,
                        Jvm.agent("conf=snmpd.conf,log=agent.log"),
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:hashCode=" + (start == 3 ? 4 : 3 * start - 3));
                Eventually.shows(() -> user.get(PROCESSORS), "INTEGER");
                assertThat(client.get("1.3.6.1.6.3.10.2.1.2.0")).isEqualTo("INTEGER: " + start);
                lasting.add(client.get("1.3.6.1.6.3.10.2.1.1.0")
                        + client.walk(Project.JVM + ".2.110.1.2")
                        + client.walk(Project.JVM + ".2.100.1.2"));
                Eventually.shows(receiver::received, ".1.3.6.1.6.3.1.1.5.1");
                assertThat(jvm.end()).isZero();
            }
        }
        assertThat(lasting).singleElement().asString().contains("Metaspace");
        assertThat(jvm.folder.resolve("snmpd.conf.engine")).exists();
        assertThat(jvm.folder.resolve("agent.log")).content().contains(" mibgraft INFO Serving JVM-MANAGEMENT-MIB");
        assertThat(jvm.errors()).isEmpty();
    }

    @Test
    void threeJvmsShareOneSnmpdThroughContexts() {
        try (Snmpd snmpd = new Snmpd().start();
                Jvm blue = new Jvm();
                Jvm green = new Jvm()) {
            jvm.run(Application.class, Jvm.agent("agentx=" + snmpd.socket));
            blue.run(Application.class, Jvm.agent("agentx=" + snmpd.socket + ",context=blue"));
            green.run(Application.class, Jvm.agent("agentx=" + snmpd.socket + ",context=green"));
            Eventually.shows(() -> snmpd.client.get(NAME), "\"" + jvm.process().pid() + "@");
            Eventually.shows(
                    () -> snmpd.in("blue").get(NAME), "\"" + blue.process().pid() + "@");
            Eventually.shows(
                    () -> snmpd.in("green").get(NAME), "\"" + green.process().pid() + "@");
        }
    }

    @Test
    void theSmallestRuntimeServesAndOneWithoutManagementIsNamed() {
        conf("createUser u SHA longphrase AES", "rouser u priv");
        jvm.run(Application.class, Jvm.agent("conf=snmpd.conf"), "--limit-modules=java.instrument,java.management");
        Eventually.shows(
                () -> client.with(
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
                                "longphrase")
                        .get(PROCESSORS),
                "INTEGER");
        assertThat(client.with("-t", "5").walk(Project.JVM)).hasSizeGreaterThan(300);
        assertThat(jvm.end()).isZero();
        assertThat(jvm.errors()).isEmpty();

        jvm.run(Application.class, Jvm.agent("conf=snmpd.conf"), "--limit-modules=java.instrument");
        Eventually.shows(jvm::errors, "lacks the module java.management");
        assertThat(jvm.end()).isZero();
    }

    @Test
    void tomcatIsServedAndKeepsItsLogging() {
        try (Snmpd snmpd = new Snmpd().start();
                Tomcat tomcat = new Tomcat()) {
            tomcat.jvm.write(
                    "mibgraft/io.mibgraft.jmx-server.cfg",
                    "root = " + Project.EXAMPLE,
                    "info.arc = 1",
                    "info.mbean = Catalina:type=Server",
                    "info.attribute = serverInfo");
            tomcat.start(List.of(Jvm.agent("agentx=" + snmpd.socket + ",etc=mibgraft")));
            Eventually.shows(() -> snmpd.client.get(Project.EXAMPLE + ".1.0"), "Apache Tomcat/11");
            assertThat(snmpd.client.get(PROCESSORS)).startsWith("INTEGER");
            assertThat(tomcat.get("/tomcat.css")).isEqualTo(200);
            assertThat(tomcat.jvm.folder.resolve("logs")).isDirectoryContaining("glob:**/catalina.*.log");
            tomcat.jvm.process().destroy();
            assertThat(Processes.finish(tomcat.jvm.process())).isEqualTo(143);
            assertThat(tomcat.jvm.errors())
                    .contains("Destroying ProtocolHandler")
                    .doesNotContain("WARN", "SEVERE", "ERROR");
        }
    }
}
