package io.mibgraft.itests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Authority;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The security services in the running distribution. */
class SecurityLauncherIT {
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client alice = new Client(
            endpoint,
            List.of(
                    "-v3",
                    "-On",
                    "-t",
                    "1",
                    "-r",
                    "3",
                    "-LE",
                    "4",
                    "-u",
                    "alice",
                    "-l",
                    "authPriv",
                    "-a",
                    "SHA-512",
                    "-A",
                    "hunter2 from env",
                    "-x",
                    "AES-256",
                    "-X",
                    "hunter2 from file"));

    @Test
    @Slow
    void theEngineKeepsItsIdAndCountsEachStartAndSecretsStayOutOfSight() {
        try (Distribution mibgraft = new Distribution().with("ALICE_AUTH", "hunter2 from env")) {
            mibgraft.write("etc/alice-priv", "hunter2 from file\n");
            mibgraft.write(
                    "etc/io.mibgraft.master.cfg",
                    "createUser = alice SHA-512 \"$[env:ALICE_AUTH]\" AES-256 \"$[secret:alice-priv]\"\nrouser = alice priv\n");
            Set<String> ids = new HashSet<>();
            for (int boots = 1; boots <= 3; boots++) {
                mibgraft.start("-f", "-C", "-V", "-d", "-DALL", endpoint);
                Eventually.shows(mibgraft::output, "Listening for managers");
                assertThat(alice.get("1.3.6.1.6.3.10.2.1.2.0")).isEqualTo("INTEGER: " + boots);
                ids.add(alice.get("1.3.6.1.6.3.10.2.1.1.0"));
                assertThat(alice.walk("1") + mibgraft.output()).doesNotContain("hunter2");
                if (boots == 1) {
                    assertThat(mibgraft.stop()).isZero();
                } else {
                    Processes.finish(mibgraft.process().destroyForcibly());
                    Processes.delete(mibgraft.home.resolve("data"));
                }
            }
            assertThat(ids).singleElement().asString().startsWith("Hex-STRING: 80 00 1F 88 05");
        }
    }

    @Test
    void aMissingOrEmptySecretLetsNobodyIn() {
        try (Distribution mibgraft = new Distribution().with("EMPTY", "")) {
            mibgraft.write(
                    "etc/io.mibgraft.master.cfg",
                    "rocommunity.1 = public\nrocommunity.2 = $[env:UNSET]\nrocommunity.3 = $[env:EMPTY] 127.0.0.3\n");
            mibgraft.start("-f", "-C", endpoint);
            Eventually.shows(mibgraft::output, "Listening for managers");
            Eventually.shows(mibgraft::output, "key rocommunity.2: rocommunity: a placeholder has no value");
            Eventually.shows(mibgraft::output, "key rocommunity.3: rocommunity: the community is empty");
            Eventually.shows(() -> Client.v2c(endpoint, "public").get("1.3.6.1.2.1.1.3.0"), "Timeticks");
            assertThat(List.of("$[env:UNSET]", "127.0.0.3"))
                    .filteredOn(community -> Client.v2c(endpoint, community)
                            .with("-t", "1", "-r", "1")
                            .get("1.3.6.1.2.1.1.3.0")
                            .contains("Timeticks"))
                    .isEmpty();
        }
    }

    @Test
    @Slow
    void aSubagentInOneInstanceJoinsTheMasterInAnotherOverTls() {
        try (Distribution master = new Distribution();
                Distribution node = new Distribution()) {
            Authority authority = new Authority(master.scratch, "authority");
            Map.of(master, "localhost", node, "node")
                    .forEach((instance, host) -> instance.write(
                            "etc/io.mibgraft.security.cfg",
                            authority.issue(host, 1).entrySet().stream()
                                    .map(Object::toString)
                                    .collect(Collectors.joining("\n", "password = hunter2\n", ""))));
            int port = Processes.freePort();
            master.start(
                    "--console",
                    "-C",
                    "-I",
                    "-jvm",
                    "--rocommunity=public 127.0.0.1",
                    "-x",
                    "tls:127.0.0.1:" + port,
                    endpoint);
            node.start("-f", "-X", "-x", "tls:localhost:" + port);
            Eventually.shows(
                    () -> Client.v2c(endpoint, "public").with("-t", "0.5").get(Project.JVM + ".4.1.0"),
                    node.process().pid() + "@");
            assertThat(master.type("service:list TlsEngines"))
                    .contains("io.mibgraft.transport.TlsEngines")
                    .doesNotContain("hunter2");
        }
    }
}
