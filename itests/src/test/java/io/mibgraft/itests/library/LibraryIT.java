package io.mibgraft.itests.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.embedded.Mibgraft;
import io.mibgraft.example.limits.LimitMib;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Outcomes;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The library against a real snmpd and Net-SNMP's clients, with the providers that the tests in Karaf use. */
class LibraryIT {
    private static final Path JDK = Path.of(System.getProperty("java.home"));

    @Test
    void thePlainExampleNeedsNoOsgi() throws IOException {
        assertThat(PlainExample.servedBy(JDK, Optional.empty()))
                .contains("is open")
                .doesNotContain("WARN");
    }

    @Test
    void theOldestNettyServesASubagent() throws IOException {
        assertThat(PlainExample.servedBy(JDK, Optional.of(Project.ROOT.resolve("itests/target/oldest-netty"))))
                .contains("is open")
                .doesNotContain("WARN");
    }

    @Test
    void theOldestNettyServesAMasterWithSetsIndexesAndInforms() {
        List<String> command = new ArrayList<>(Processes.java(LibraryIT.class));
        int classPath = command.indexOf("-cp") + 1;
        command.set(
                classPath,
                Project.ROOT.resolve("itests/target/oldest-netty") + "/*:"
                        + command.get(classPath).replaceAll("[^:]*/io/netty/[^:]*:?", ""));
        assertThat(Processes.run(Map.of(), command)).endsWith("4.1.110.Final works");
    }

    public static void main(String[] none) throws IOException {
        new LibraryIT().aMasterServesSetsIndexesAndInforms();
        System.out.println(
                io.netty.util.Version.identify().get("netty-transport").artifactVersion() + " works");
    }

    @Test
    void aMasterServesSetsIndexesAndInforms() throws IOException {
        Path folder = Processes.scratch();
        String endpoint = "127.0.0.1:" + Processes.freePort();
        Client client = Client.v2c(endpoint, "c");
        try (Snmptrapd receiver = new Snmptrapd();
                Mibgraft agent = Mibgraft.master(Files.write(
                        folder.resolve("snmpd.conf"),
                        List.of(
                                "agentAddress " + endpoint + ",tcp:" + endpoint,
                                "rwcommunity c",
                                "informsink " + receiver.endpoint,
                                "createUser u SHA longphrase",
                                "rouser u")))) {
            agent.publish(new LimitMib());
            CompletableFuture<Agent> handle = new CompletableFuture<>();
            agent.publish(new MibProvider() {
                @Override
                public Mib mib() {
                    return LocalSubagent.text(9, "nine").build();
                }

                @Override
                public void started(Agent own) {
                    handle.complete(own);
                }
            });
            Eventually.shows(() -> client.set(Project.EXAMPLE + ".2.1.0", "i", "7"), "INTEGER: 7");
            assertThat(Client.v2c("tcp:" + endpoint, "")
                            .with("-v3", "-u", "u", "-l", "authNoPriv", "-a", "SHA", "-A", "longphrase")
                            .get(Project.EXAMPLE + ".2.1.0"))
                    .isEqualTo("INTEGER: 7");
            Agent own = Outcomes.resultOf(handle);
            assertThat(Outcomes.resultOf(own.allocateNewIndex(LocalSubagent.EXAMPLE.append(9, 2), Syntax.INTEGER32))
                            .value())
                    .isEqualTo(1);
            Outcomes.resultOf(own.send(Notification.of(LocalSubagent.EXAMPLE.append(9, 0, 1))));
            Eventually.shows(receiver::received, Project.EXAMPLE + ".9.0.1");
        } finally {
            Processes.delete(folder);
        }
    }
}
