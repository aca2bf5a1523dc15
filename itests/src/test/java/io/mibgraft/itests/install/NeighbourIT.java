package io.mibgraft.itests.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** In Apache's own Karaf, an application on Netty 4.1 notices nothing of Mibgraft's coming and going. */
class NeighbourIT {
    private static final String PROCESSORS = Project.JVM + ".6.4.0";

    private final Snmpd snmpd = new Snmpd().start();
    private final int port = Processes.freePort();
    private Distribution karaf;

    /** The two ways to install Mibgraft. */
    private enum Way {
        FEATURE,
        KAR
    }

    @AfterEach
    void stop() {
        System.out.println(karaf.log());
        karaf.close();
        snmpd.close();
    }

    /** Its imports would take any Netty or SNMP4J that is on offer, and Karaf installs its own Netty only if none is. */
    private void addApplicationsRepository() throws IOException {
        Path application = Bundles.write(
                karaf.scratch.resolve("application.jar"),
                Neighbour.class,
                Map.of(
                        "Port", port,
                        "Import-Package", "io.netty.*;version=\"[4.1,5)\",org.snmp4j;version=0;resolution:=optional,*",
                        "DynamicImport-Package", "*",
                        "Require-Bundle",
                                "io.mibgraft.netty;resolution:=optional,io.mibgraft.snmp4j;resolution:=optional"));
        try (Stream<Path> netty = Files.list(Project.ROOT.resolve("itests/target/neighbour"))) {
            Path features = Files.writeString(karaf.scratch.resolve("application.xml"), """
                    <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="application">
                      <feature name="application" version="1">%s<bundle>%s</bundle></feature>
                    </features>
                    """.formatted(
                            netty.map(jar -> "<bundle dependency=\"%s\">%s</bundle>"
                                            .formatted(!jar.toString().contains("epoll"), jar.toUri()))
                                    .collect(Collectors.joining()),
                            application.toUri()));
            Eventually.shows(
                    () -> karaf.type("feature:repo-add " + features.toUri() + "; feature:info application"),
                    "Feature application 1");
        }
    }

    private String report() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private String installApplication() throws IOException {
        assertThat(karaf.type("feature:install application")).doesNotContain("Error");
        String report = report();
        assertThat(report)
                .contains(
                        "disturbed []",
                        "ByteBuf from io.netty.buffer 4.1.127",
                        "Snmp from nowhere",
                        "OID from nowhere",
                        "required bundles []")
                .doesNotContain("io.mibgraft");
        return report;
    }

    private void install(Way way) {
        if (way == Way.KAR) {
            karaf.deploy(
                    Project.ROOT.resolve("features/target/mibgraft-features-" + Project.VERSION + ".kar"),
                    "mibgraft.kar");
        } else {
            karaf.type("feature:repo-add mvn:io.mibgraft/mibgraft-features/" + Project.VERSION + "/xml/features");
            karaf.type("feature:install agentx-jvm agentx-master agentx-jmx agentx-osgi agentx-recording");
        }
        Eventually.shows(() -> snmpd.client.get(PROCESSORS), "INTEGER");
    }

    private void remove(Way way) throws IOException {
        if (way == Way.KAR) {
            Path unpacked = karaf.home.resolve("data/kar/mibgraft");
            assertThat(unpacked).exists();
            Files.delete(karaf.home.resolve("deploy/mibgraft.kar"));
            // Karaf deletes this last. A feature command before then could bring back the list of features that it
            // started with.
            Eventually.until(() -> !Files.exists(unpacked));
        } else {
            karaf.type("feature:repo-remove -u mibgraft-" + Project.VERSION);
        }
        assertThat(karaf.type("bundle:list -s -t 0; feature:repo-list"))
                .contains("org.apache.karaf.kar", "standard")
                .doesNotContain("io.mibgraft");
    }

    @ParameterizedTest
    @EnumSource
    void inEitherOrderTheNeighbourIsNeverStoppedAndKeepsItsOwnLibraries(Way way) throws IOException {
        karaf = Distribution.stockKaraf(Project.ROOT.resolve("itests/target/repository"));
        karaf.write("etc/io.mibgraft.subagent.cfg", "address = " + snmpd.socket);
        karaf.write("etc/io.mibgraft.master.cfg", "agentAddress = udp:127.0.0.1:" + port);
        Eventually.shows(() -> karaf.type("config:list '(service.pid=io.mibgraft.*)'"), "agentAddress");
        addApplicationsRepository();

        install(way);
        String second = installApplication();
        assertThat(karaf.type("agentx:reconnect; agentx:get jvmOSProcessorCount"))
                .contains("jvmOSProcessorCount.0 = ");
        remove(way);
        assertThat(report()).isEqualTo(second);

        karaf.type("feature:uninstall application");
        String first = installApplication();
        install(way);
        assertThat(report()).isEqualTo(first);
        remove(way);
        assertThat(report()).isEqualTo(first);
        assertThat(karaf.log()).doesNotContain("UnsatisfiedLinkError", "NoClassDefFoundError");
    }
}
