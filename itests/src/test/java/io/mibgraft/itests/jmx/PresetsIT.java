package io.mibgraft.itests.jmx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.BothWays;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Tomcat;
import io.mibgraft.itests.mib.ExportIT;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The presets on Tomcat and in Karaf, and their files. */
class PresetsIT {
    @Test
    void tomcatsRequestsAndErrorsAreCountedExactly() {
        try (BothWays both = new BothWays();
                Tomcat tomcat = new Tomcat()) {
            tomcat.start(both.options());
            for (int i = 0; i < 137; i++) {
                assertThat(tomcat.get(i < 37 ? "/absent.css" : "/tomcat.css")).isEqualTo(i < 37 ? 404 : 200);
            }
            String connector = ".\"http-nio-127.0.0.1-" + tomcat.port + "\" = ";
            both.show(
                    "tomcat",
                    11,
                    "tomcatConnectorRequests" + connector + "137 requests",
                    "tomcatConnectorErrors" + connector + "37 requests",
                    "tomcatExecutorMaxThreads.\"shared\" = 42 threads",
                    "tomcatSessionActive.\"localhost\".\"/\" = 0 sessions");
            both.show("jvm", 10, "processDeadlockedThreads.0 = 0 threads");
            assertThat(both.snmpd.priorities())
                    .as("those that do not apply register nothing")
                    .filteredOn(priority -> priority == 200)
                    .hasSize(4);
            assertThat(both.snmpd.in("blue").get(Project.JVM + ".4.1.0"))
                    .contains("\"" + tomcat.jvm.process().pid() + "@");
            assertThat(tomcat.jvm.errors()).doesNotContain(" mibgraft ");
        }
    }

    @Test
    void inKarafTheFeatureTurnsThemOnAndAChangedCopyInUtf16ComesFirst() throws IOException {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        Client client = Client.v2c(endpoint, "public").with("-t", "1");
        try (Distribution mibgraft = new Distribution()) {
            mibgraft.start("--console", "-C", "--rocommunity=public", endpoint);
            Eventually.shows(() -> client.get(Project.JVM + ".6.4.0"), "INTEGER");
            assertThat(NamedWalk.of(client, 10)).isEmpty();
            mibgraft.type("feature:install agentx-jmx-presets");
            Eventually.holds(() -> assertThat(NamedWalk.missing("jvm", NamedWalk.of(client, 10)))
                    .isEmpty());

            Path copy = mibgraft.home.resolve("etc/io.mibgraft.jmx-jvm.cfg");
            Files.writeString(
                    copy,
                    mibgraft.mibTool("preset", "jvm")
                            .replace("= DeadlockedThreadCount", "= ThreadCount")
                            .replace("\n", "\r\n"),
                    StandardCharsets.UTF_16);
            Eventually.holds(
                    () -> assertThat(client.get(NamedWalk.ROOT + ".10.5.0")).matches("Gauge32: [1-9]\\d+"));
            Files.delete(copy);
            Eventually.shows(() -> client.get(NamedWalk.ROOT + ".10.5.0"), "Gauge32: 0");

            mibgraft.write("etc/io.mibgraft.presets.cfg", "allowed = tomcat");
            Eventually.holds(() -> assertThat(NamedWalk.of(client, 10)).isEmpty());
            assertThat(mibgraft.output()).doesNotContain("ERROR");
        }
    }

    @Test
    @Slow
    void aDraftFromAProcessBecomesAMibFile() throws IOException {
        try (Distribution mibgraft = new Distribution();
                Tomcat tomcat = new Tomcat()) {
            int port = Processes.freePort();
            long pid = tomcat.start(Jvm.jmxServer(port)).jvm.process().pid();
            String draft = mibgraft.mibTool("draft", pid);
            assertThat(draft)
                    .contains(".mbeans = Catalina:name=*,type=GlobalRequestProcessor", ".attribute = requestCount")
                    .doesNotContain("url =");
            Path file = mibgraft.write("io.mibgraft.jmx-shop.cfg", draft);
            assertThat(mibgraft.mibTool("export", file)).contains("only its MBean can tell its type", "--jvm");
            assertThat(mibgraft.mibTool("export", "--jvm", pid, "--out", mibgraft.scratch, file))
                    .startsWith("Wrote");
            assertThat(ExportIT.lint(mibgraft.scratch.resolve("SHOP-MIB.txt"))).isEmpty();

            Files.writeString(
                    file,
                    mibgraft.mibTool("draft", Jvm.jmxUrl(port), "Catalina:type=Server") + "\nserverPort.units = ports");
            assertThat(mibgraft.mibTool("export", file))
                    .contains("serverServerInfo OBJECT-TYPE", "UNITS       \"ports\"");
            assertThat(mibgraft.mibTool("draft", Jvm.jmxUrl(Processes.freePort())))
                    .contains("Connection refused")
                    .hasLineCount(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"JVM", "TOMCAT", "ACTIVEMQ", "ARTEMIS", "KAFKA", "HIKARI", "CAMEL", "METRICS", "JMX"})
    void eachMibFilePassesSmilint(String name) {
        Path file = Project.ROOT.resolve("karaf-distribution/target/assembly/mibs/MIBGRAFT-" + name + "-MIB.txt");
        assertThat(ExportIT.lint(file)).isEmpty();
        assertThat(file).content().contains("UNITS").doesNotContain("\"The object ", "read-write");
    }
}
