package io.mibgraft.itests.javaagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The settings of the JDK's former agent, with only our jar added. */
class LegacySettingsIT {
    private static final String GC_CALL = Project.JVM + ".2.3.0";

    private final Jvm jvm = new Jvm();
    private final int port = Processes.freePort();

    @AfterEach
    void stop() {
        jvm.close();
    }

    private Client as(String community, String source) {
        return Client.v2c("127.0.0.1:" + port, community).with("-t", "0.5", "--clientaddr=" + source);
    }

    private void acl(String permissions) throws IOException {
        Files.setPosixFilePermissions(jvm.write("snmp.acl", """
acl = {
  { communities = public, both  access = read-only   managers = localhost, 127!0!1!255 }
  { communities = both          access = read-write  managers = 127.0.1.5/30 }
}
trap = { { trap-community = alarms  hosts = 127.0.0.1 } }
"""), PosixFilePermissions.fromString(permissions));
    }

    @Test
    void theAclDecidesWhoReadsWritesAndIsNotified() throws IOException {
        acl("rw-------");
        int trapPort = Processes.freePort();
        jvm.write(
                "management.properties",
                "com.sun.management.snmp.port=" + port,
                "com.sun.management.snmp.acl.file=snmp.acl",
                "com.sun.management.snmp.trap=" + trapPort);
        try (Snmptrapd receiver = new Snmptrapd(trapPort)) {
            jvm.run(Application.class, Jvm.agent(""), "-Dcom.sun.management.config.file=management.properties");
            Eventually.shows(() -> as("public", "127.0.0.1").get(JavaAgentIT.PROCESSORS), "INTEGER");
            Eventually.shows(receiver::received, "community alarms");
        }
        assertThat(as("public", "127.0.1.9").with("-v1", "-r", "20").get(JavaAgentIT.PROCESSORS))
                .startsWith("INTEGER");
        assertThat(as("both", "127.0.1.6").with("-t", "20").set(GC_CALL, "i", "3"))
                .contains("INTEGER: 3");
        assertThat(as("both", "127.0.1.9").with("-r", "20").set(GC_CALL, "i", "3"))
                .contains("noAccess");
        assertThat(as("public", "127.0.1.6").with("-r", "20").set(GC_CALL, "i", "3"))
                .contains("noAccess");
        assertThat(as("public", "127.0.2.1").get(JavaAgentIT.PROCESSORS)).contains("Timeout");
        assertThat(as("other", "127.0.0.1").get(JavaAgentIT.PROCESSORS)).contains("Timeout");
        assertThat(Processes.read(Path.of("/proc/net/udp"))).contains("0100007F:%04X".formatted(port));
    }

    @Test
    void withoutAnAclAnyCommunityReadsAndNoneWrites() {
        jvm.run(
                Application.class,
                Jvm.agent(""),
                "-Dcom.sun.management.snmp.port=" + port,
                "-Dcom.sun.management.snmp.acl=false");
        Eventually.shows(() -> as("anything", "127.0.0.7").get(JavaAgentIT.PROCESSORS), "INTEGER");
        assertThat(as("private", "127.0.0.1").with("-r", "20").set(GC_CALL, "i", "3"))
                .contains("noAccess");
        assertThat(jvm.errors()).isEmpty();
        assertThat(jvm.folder.toFile().list()).containsExactlyInAnyOrder("classes", "output", "errors");
    }

    @Test
    void anAclThatOthersCanReadKeepsSnmpShutAndTheJvmRunning() throws IOException {
        acl("rw-r--r--");
        jvm.run(
                Application.class,
                Jvm.agent(""),
                "-Dcom.sun.management.snmp.port=" + port,
                "-Dcom.sun.management.snmp.acl.file=snmp.acl");
        Eventually.shows(jvm::errors, "chmod 600");
        assertThat(as("public", "127.0.0.1").get(JavaAgentIT.PROCESSORS)).contains("Timeout");
        assertThat(jvm.end()).isZero();
        assertThat(jvm.errors().lines()).hasSize(1);
    }
}
