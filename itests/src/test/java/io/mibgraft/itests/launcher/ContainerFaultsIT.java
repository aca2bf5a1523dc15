package io.mibgraft.itests.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** What a manager hears when bundles and components fail in the running distribution. */
@Slow
class ContainerFaultsIT {
    private static final String OSGI = "1.3.6.1.4.1.8072.9999.9999.1";

    @Test
    void eachFaultIsToldOnceAndCounted() throws IOException {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        try (Snmptrapd traps = new Snmptrapd();
                Distribution mibgraft = new Distribution()) {
            mibgraft.deploy(Project.example("queues"), "queues.jar");
            mibgraft.start("-f", "-C", "--rocommunity=public 127.0.0.1", "--trap2sink=" + traps.endpoint, endpoint);
            Client client = Client.v2c(endpoint, "public").with("-t", "1");
            Eventually.shows(() -> client.get(OSGI + ".3.6.0"), "Gauge32: 0");
            Eventually.shows(() -> client.get(Project.EXAMPLE + ".1.1.0"), "Gauge32");

            deploy(mibgraft, "dependent", "Service-Component: component.xml", """
                    <reference name="queues" interface="io.mibgraft.api.MibProvider" target="(component.name=*QueueMib)"/>""");
            deploy(mibgraft, "stillborn", "Bundle-Activator: no.Such", "");
            deploy(mibgraft, "broken", "Service-Component: component.xml", "");
            Eventually.shows(traps::received, OSGI + ".0.1\t");
            Eventually.shows(traps::received, OSGI + ".0.3\t");
            Eventually.holds(() -> assertThat(client.get(OSGI + ".3.6.0")).isEqualTo("Gauge32: 1"));
            Files.delete(mibgraft.home.resolve("deploy/queues.jar"));
            Eventually.shows(traps::received, OSGI + ".0.4\t");
            assertThat(traps.received())
                    .containsOnlyOnce("\"stillborn\"")
                    .containsOnlyOnce("\"broken\"")
                    .containsOnlyOnce("\"dependent\"")
                    .doesNotContain(OSGI + ".0.2\t");
        }
    }

    /** Deploys a bundle without code. A component that has no reference is of an abstract class, and so cannot be activated. */
    private static void deploy(Distribution mibgraft, String name, String header, String reference) throws IOException {
        Path jar = mibgraft.scratch.resolve(name + ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
            out.write(
                    "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 1\nBundle-SymbolicName: %s\n%s\n"
                            .formatted(name, header)
                            .getBytes(UTF_8));
            out.putNextEntry(new ZipEntry("component.xml"));
            out.write("""
                    <s:component xmlns:s="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
                    %s<implementation class="%s"/></s:component>""".formatted(name, reference, reference.isEmpty() ? "java.io.InputStream" : "java.lang.Object")
                    .getBytes(UTF_8));
        }
        mibgraft.deploy(jar, name + ".jar");
    }

    /** A daemon that stayed up would answer nobody, and would not be restarted. */
    @Test
    void theDaemonEndsWhenItsMemoryRunsOut() {
        try (Distribution mibgraft = new Distribution().with("JAVA_OPTS", "-Xmx128m")) {
            mibgraft.start("--console", "-C", "127.0.0.1:" + Processes.freePort());
            mibgraft.type("echo ready");
            mibgraft.enter("new java.util.ArrayList 1000000000");
            assertThat(Processes.finish(mibgraft.process())).isNotZero();
            assertThat(mibgraft.output()).contains("Terminating due to java.lang.OutOfMemoryError");
        }
    }
}
