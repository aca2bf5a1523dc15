package io.mibgraft.itests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The console of a subagent whose snmpd is not there yet, for a user who is no admin. */
class WithoutMasterIT {
    @Test
    void readsWorkTheDoctorSaysWhyNothingIsServedAndChangesAreRefused() throws IOException {
        try (Snmpd snmpd = new Snmpd();
                Distribution mibgraft = new Distribution()) {
            Path system = mibgraft.home.resolve("etc/system.properties");
            Files.writeString(
                    system,
                    Files.readString(system).replaceFirst("(?m)^karaf.local.roles.*", "karaf.local.roles = viewer"));
            mibgraft.write("etc/io.mibgraft.subagent.cfg", "context = blue");
            mibgraft.start("--console", "-X", "-x", snmpd.socket.toString());
            Eventually.shows(
                    () -> mibgraft.type("agentx:get -n blue jvmOSName"),
                    "jvmOSName.0 = " + System.getProperty("os.name"));
            assertThat(mibgraft.type("agentx:walk")).contains("give -n with one of [blue]");
            assertThat(mibgraft.type("agentx:providers")).contains("|waiting|");
            assertThat(mibgraft.type("agentx:doctor"))
                    .contains("There is no session", "Cannot tell what snmpd.conf allows");
            Files.writeString(
                    mibgraft.scratch.resolve("snmpd.conf"),
                    "view systemonly included .1.3.6.1.2.1.1\nrocommunity public default -V systemonly\n");
            assertThat(mibgraft.type("agentx:doctor"))
                    .contains(
                            "    com2sec -Cn blue ",
                            "    master agentx",
                            "    view systemonly included .1.3.6.1.4.1.42.2.145.3.163.1");
            for (String option : List.of("-c ", "--config ", "--config=")) {
                assertThat(mibgraft.type("agentx:doctor " + option + "snmpd.conf"))
                        .contains("Insufficient credentials");
            }
            assertThat(mibgraft.type("agentx:doctor -c $'snmpd.conf\\n'")).contains("Insufficient credentials");
            assertThat(mibgraft.type("agentx:set -n blue jvmThreadContentionMonitoring enabled"))
                    .contains("Command not found");

            snmpd.start();
            Eventually.shows(() -> snmpd.in("blue").get(Project.JVM + ".3.5.0"), "INTEGER: 4");
            assertThat(snmpd.client.get(Project.JVM + ".3.5.0")).contains("No Such Object");
        }
    }
}
