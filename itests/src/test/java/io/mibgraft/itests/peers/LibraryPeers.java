package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.library.PlainExample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library with other JDKs, and in Spring Boot. {@code itests/run peers} fetches them. */
class LibraryPeers {
    @ParameterizedTest
    @ValueSource(strings = {"21", "25"})
    void aLaterJdkPrintsNoWarning(String version) throws IOException {
        assertThat(PlainExample.servedBy(Jvm.otherJdk(version), Optional.empty()))
                .contains("is open")
                .doesNotContain("WARN");
    }

    @Test
    void aSpringBootApplicationServesItsBeansAndLeavesCleanly() {
        try (Snmpd snmpd = new Snmpd().start()) {
            Path output = snmpd.folder.resolve("output");
            Process application = Processes.start(
                    output,
                    Map.of(),
                    List.of(
                            System.getProperty("java.home") + "/bin/java",
                            "-jar",
                            Project.ROOT
                                    .resolve("itests/spring-boot/target/mibgraft-example-spring-boot-" + Project.VERSION
                                            + ".jar")
                                    .toString(),
                            "--server.address=127.0.0.1",
                            "--server.port=0",
                            "--agentx=" + snmpd.socket));
            Eventually.shows(() -> Processes.read(output), "Started QueueApplication");
            Eventually.holds(
                    () -> assertThat(snmpd.client.walk(Project.EXAMPLE)).isNotEmpty());
            Eventually.shows(() -> snmpd.client.get(Project.JVM + ".6.4.0"), "INTEGER");
            application.destroy();
            Processes.finish(application);
            assertThat(snmpd.client.walk(Project.EXAMPLE)).isEmpty();
            assertThat(Processes.read(output)).doesNotContain("WARN", "ERROR");
        }
    }
}
