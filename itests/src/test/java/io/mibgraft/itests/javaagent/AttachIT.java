package io.mibgraft.itests.javaagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** {@code java -jar mibgraft-javaagent.jar}. */
class AttachIT {
    private final Jvm jvm = new Jvm();
    private final Jvm tool = new Jvm();

    @AfterEach
    void stop() {
        jvm.close();
        tool.close();
    }

    /** Returns its status, a colon and its output. */
    private String attach(Object... arguments) {
        tool.java(Stream.concat(Stream.of("-jar", Jvm.AGENT), Stream.of(arguments))
                .map(Object::toString)
                .toArray(String[]::new));
        return tool.end() + ": " + tool.output() + tool.errors();
    }

    @Test
    void aRunningJvmIsServedAndAttachingAgainIsHarmless() {
        long pid = jvm.run(Application.class).process().pid();
        String endpoint = "127.0.0.1:" + Processes.freePort();
        tool.write("snmpd.conf", "agentAddress " + endpoint, "rocommunity public");
        assertThat(attach()).startsWith("0: Usage").contains(pid + " " + Application.class.getName());
        assertThat(attach(pid, "doctor")).startsWith("1: Not served: the agent has not been started");
        assertThat(attach(pid, "conf=typo.conf")).startsWith("1: Not served").contains("no such file");
        assertThat(attach(pid, "conf=snmpd.conf")).startsWith("0: Served, through its own master");
        assertThat(attach(pid, "conf=snmpd.conf")).startsWith("0: The agent is running already.");
        assertThat(attach(pid, "agentx=/elsewhere")).contains("with other options");
        assertThat(Client.v2c(endpoint, "public").get(JavaAgentIT.NAME)).contains("\"" + pid + "@");
        assertThat(jvm.ask("threads")).isEqualTo("[main] of 1");
        assertThat(jvm.end()).isZero();
        assertThat(jvm.output().lines()).hasSize(2);
    }

    @Test
    void theDoctorSaysWhyAWalkIsEmpty() {
        try (Snmpd snmpd =
                new Snmpd().start("view little included .1.3.6.1.2.1.1", "rocommunity narrow default -V little")) {
            long pid = jvm.run(Application.class, Jvm.agent("agentx=/nonexistent/master"))
                    .process()
                    .pid();
            Path conf = snmpd.folder.resolve("snmpd.conf");
            Eventually.shows(jvm::errors, "No session");
            assertThat(attach(pid, "doctor", conf))
                    .startsWith("1: Not served")
                    .contains("\n    agentx=" + snmpd.socket);
            assertThat(attach(pid, "agentx=" + snmpd.socket)).startsWith("0: Served, through unix:");
            assertThat(attach(pid, "doctor", conf)).contains("The view little hides JVM-MANAGEMENT-MIB");
        }
    }

    @Test
    void aSecondJvmOnOneSnmpdIsToldOfContextsAndCanBeMoved() {
        try (Snmpd snmpd = new Snmpd().start();
                Jvm first = new Jvm()) {
            first.run(Application.class, Jvm.agent("agentx=" + snmpd.socket));
            Eventually.shows(() -> snmpd.client.get(JavaAgentIT.PROCESSORS), "INTEGER");
            long pid = jvm.run(Application.class, Jvm.agent("agentx=" + snmpd.socket))
                    .process()
                    .pid();
            Eventually.shows(jvm::errors, "a context of its own");
            assertThat(attach(pid, "agentx=" + snmpd.socket + ",context=blue")).startsWith("0: Served");
            assertThat(snmpd.in("blue").get(JavaAgentIT.NAME)).contains("\"" + pid + "@");
        }
    }

    @Test
    void whatIsNoJvmOrRefusesAgentsIsLeftAlone() {
        Process other = jvm.start(Map.of(), "cat").process();
        assertThat(attach(other.pid())).startsWith("1: ").contains("is no JVM");
        assertThat(jvm.end()).isZero();
        assertThat(attach(other.pid())).contains("there is no process");
        assertThat(attach("tomcat")).startsWith("2: ").contains("expected a process ID");

        jvm.write("options", "-XX:+DisableAttachMechanism -XX:-UsePerfData");
        jvm.run(Application.class, "@options");
        assertThat(attach(jvm.process().pid())).startsWith("1: ").contains("restart it with -javaagent");
        assertThat(jvm.output()).isEqualTo("started\n");
    }
}
