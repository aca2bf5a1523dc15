package io.mibgraft.itests.launcher;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static io.mibgraft.itests.fixture.Project.JVM;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** {@code bin/mibgraft -f -X} from the unpacked archive, against a real snmpd. */
class SubagentLauncherIT {
    private final Snmpd snmpd = new Snmpd();
    private final Distribution mibgraft = new Distribution();

    @AfterEach
    void stop() {
        mibgraft.close();
        snmpd.close();
    }

    private void awaitValue(String name, String value) {
        Eventually.shows(() -> snmpd.client.get(name), value);
    }

    @Test
    void servesTheJvmAndWhateverIsInDeploy() throws IOException {
        snmpd.start();
        mibgraft.with("JAVA_OPTS", "-Ddb.password=hunter2").start("-f", "-X", "-x", snmpd.socket.toString());
        awaitValue(JVM + ".4.1.0", mibgraft.process().pid() + "@");
        assertThat(String.join("\n", snmpd.client.walk(JVM)))
                .contains("-Ddb.password=****")
                .doesNotContain("hunter2");

        Path bundle = mibgraft.deploy(Project.example("queues"), "queues.jar");
        Path recording =
                mibgraft.write("deploy/ups.snmprec", "1.3.6.1.2.1.1.5.0|4|ups\nfaulty\n1.3.6.1.2.1.4.3.0|65|7\n");
        mibgraft.write("deploy/switch@blue.snmpwalk", ".1.3.6.1.2.1.1.5.0 = STRING: switch\n");
        awaitValue(EXAMPLE + ".1.1.0", "Gauge32: 2");
        awaitValue("1.3.6.1.2.1.1.5.0", "\"ups\"");
        Eventually.shows(() -> snmpd.in("blue").get("1.3.6.1.2.1.1.5.0"), "\"switch\"");
        assertThat(mibgraft.output())
                .contains("ups.snmprec:2: expected OID|TAG|VALUE")
                .doesNotContain("io.mibgraft.host");

        mibgraft.write("deploy/ups.snmprec", "1.3.6.1.2.1.1.5.0|4|edited\n");
        awaitValue("1.3.6.1.2.1.1.5.0", "\"edited\"");
        int regions = snmpd.priorities().size();
        Files.delete(bundle);
        Files.delete(recording);
        Eventually.until(() -> snmpd.priorities().size() <= regions - 2);
        awaitValue(EXAMPLE + ".1.1.0", "No Such Object");
        awaitValue("1.3.6.1.2.1.1.5.0", Processes.run("uname", "-n"));

        assertThat(snmpd.client.next("1.3.6.1.2.1.4.2.0"))
                .as("the host's own scalar is back in walks")
                .startsWith(".1.3.6.1.2.1.4.3.0");

        Path logging = mibgraft.home.resolve("etc/org.ops4j.pax.logging.cfg");
        Files.writeString(logging, Files.readString(logging).replace("${mibgraft.log.pdus:-INFO}", "TRACE"));
        Eventually.shows(() -> snmpd.client.get(JVM + ".4.1.0") + mibgraft.output(), "Received Get[");

        assertThat(mibgraft.run("-fXx" + snmpd.socket)).startsWith("1: mibgraft: another copy runs");
        assertThat(mibgraft.stop()).isZero();
        awaitValue(JVM + ".4.1.0", "No Such Object");
        assertThat(mibgraft.output()).doesNotContain("ERROR", "Exception");
    }

    @Test
    void aUserShutOutByTheSocketOrItsFolderIsToldOfAgentXPerms() throws IOException {
        String remedy = "may not open " + snmpd.socket + " or its folder: put \"agentXPerms";
        snmpd.start("agentXPerms 0777 0755");
        Files.setPosixFilePermissions(snmpd.socket.getParent(), Set.of());
        mibgraft.unprivileged().start("-fXx" + snmpd.socket);
        Eventually.shows(mibgraft::output, remedy);
        Files.setPosixFilePermissions(snmpd.socket.getParent(), PosixFilePermissions.fromString("rwxr-xr-x"));
        awaitValue(JVM + ".6.4.0", "INTEGER");

        int seen = mibgraft.output().length();
        snmpd.kill();
        snmpd.start("agentXPerms 0444 0755");
        Eventually.shows(() -> mibgraft.output().substring(seen), remedy);
    }

    @Test
    void aSignalDuringTheStartEndsItWithoutAComplaint() {
        mibgraft.start("-fXx" + snmpd.socket);
        Eventually.until(() -> Files.exists(mibgraft.home.resolve("data/cache/bundle5")));
        assertThat(mibgraft.stop()).isIn(0, 143);
        assertThat(mibgraft.output()).doesNotContain("did not start");
    }

    @Test
    void aFaultyCommandLineEndsWithOneLine() {
        assertThat(mibgraft.run("-Z")).isEqualTo("1: mibgraft: unknown option -Z; see -h");
        assertThat(mibgraft.run("-f", "-X", "-x")).isEqualTo("1: mibgraft: -x needs a value; see -h");
        assertThat(mibgraft.run("-v")).isEqualTo("0: Mibgraft " + Project.VERSION);
    }
}
