package io.mibgraft.itests.launcher;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static io.mibgraft.itests.fixture.Project.JVM;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Peers;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** {@code bin/mibgraft} as the master, from the unpacked archive. */
class MasterLauncherIT {
    private static final String SYS_LOCATION = "1.3.6.1.2.1.1.6.0";

    private final Distribution mibgraft = new Distribution();
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "public").with("-t", "1", "-r", "5");

    @AfterEach
    void stop() {
        mibgraft.close();
    }

    @Test
    void answersAsSnmpdDoesForTheSameFileAndSubagent() throws IOException {
        List<String> lines = List.of(
                "sysName twin",
                "sysLocation \"Rack\" #7",
                "sysContact ops",
                "sysDescr An agent",
                "sysServices 72",
                "sysObjectID ." + EXAMPLE,
                "view part included .1.3.6.1.2.1.1",
                "view part excluded .1.3.6.1.2.1.1.3",
                "view part excluded .1.3.6.1.2.1.1.8",
                "view part excluded .1.3.6.1.2.1.1.9",
                "view part included ." + EXAMPLE + ".100",
                "view part excluded ." + EXAMPLE + ".100.1.0.2 ff:b0",
                "rocommunity reader 127.0.0.0/8 -V part",
                "rwcommunity writer 127.0.0.1 -V part");
        Path socket = mibgraft.scratch.resolve("agentx");
        Path file = Files.write(mibgraft.scratch.resolve("twin.conf"), lines);
        mibgraft.start("-f", "-C", "-c", file.toString(), "-x", socket.toString(), endpoint);
        try (Snmpd snmpd = new Snmpd().start(lines.toArray(String[]::new));
                Peers peers = new Peers()) {
            Eventually.shows(mibgraft::output, "Listening for subagents");
            peers.netSnmp(socket, 3);
            peers.netSnmp(snmpd.socket, 3);
            String cell = EXAMPLE + ".100.1.";
            Stream.of(client, snmpd.client)
                    .forEach(agent ->
                            Eventually.shows(() -> agent.with("-c", "reader").get(cell + "1.1"), "INTEGER"));
            List<Function<Client, String>> questions = List.of(
                    agent -> agent.run("snmpwalk", ".1"),
                    agent -> agent.with("-Cr4").run("snmpbulkwalk", EXAMPLE),
                    agent -> agent.with("-Cn1", "-Cr3").run("snmpbulkget", "1.3.6.1.2.1.1", cell + "1", cell + "9"),
                    agent -> agent.get(
                            cell + "5.1", cell + "1.2", cell + "1.9", "1.3.6.1.2.1.1.3.0", "1.3.6.1.2.1.1.5.1"),
                    agent -> agent.next(cell + "1.1", cell + "10.3"),
                    agent -> agent.with("-v1").run("snmpwalk", EXAMPLE),
                    agent -> agent.with("-v1").get(cell + "1.1", cell + "5.1"),
                    agent -> agent.set("1.3.6.1.2.1.1.5.0", "s", "x"),
                    agent -> agent.with("-c", "writer").set("1.3.6.1.2.1.1.5.0", "s", "x"),
                    agent -> agent.with("-c", "writer").set(cell + "1.1", "i", "1"),
                    agent -> agent.with("-c", "writer", "-v1").set(cell + "1.2", "i", "1"));
            assertThat(questions)
                    .allSatisfy(question -> assertThat(question.apply(client.with("-c", "reader")))
                            .isEqualTo(question.apply(snmpd.client.with("-c", "reader"))));
        }
    }

    @Test
    void readsDebiansDirectivesHoweverTheyAreSavedAndFollowsEdits() throws IOException {
        String stock = """
                sysLocation    Sitting here
                sysServices    72
                master  agentx
                agentaddress  127.0.0.1,[::1]
                view   systemonly  included   .1.3.6.1.2.1.1
                rocommunity  public default -V systemonly
                rocommunity6 public default -V systemonly
                dlmod a /lib/a.so
                includeDir snmpd.conf.d
                """;
        Files.writeString(
                mibgraft.scratch.resolve("snmpd.conf"),
                "\uFEFF" + stock.replace("\n", "\r\n").replace("  ", "\t").replace("view", "VIEW"));
        Path more = Files.createDirectory(mibgraft.scratch.resolve("snmpd.conf.d"));
        mibgraft.start(
                "-f",
                "-x",
                mibgraft.scratch.resolve("agentx").toString(),
                "-V",
                "-d",
                "-a",
                "-I",
                "-smux,snmp_mib,host",
                endpoint);
        Eventually.shows(mibgraft::output, "snmpd.conf:8: dlmod is not implemented");
        assertThat(client.get(SYS_LOCATION, JVM + ".6.4.0")).startsWith("STRING: \"Sitting here\"\nNo Such Object");

        Files.writeString(more.resolve("jvm.conf"), "view systemonly included .1");
        Eventually.shows(() -> client.get(JVM + ".6.4.0"), "INTEGER");
        assertThat(client.get("1.3.6.1.2.1.11.1.0")).contains("No Such Object");
        assertThat(client.walk("1.3.6.1.2.1.25")).isEmpty();
        Files.writeString(
                mibgraft.scratch.resolve("snmpd.local.conf"), "sysLocation Moved\nrwcommunity public 300.0.0.1\n");
        Eventually.shows(mibgraft::output, "snmpd.local.conf:2: rwcommunity");
        Processes.signal(mibgraft.process(), "HUP");
        assertThat(client.get(SYS_LOCATION)).contains("Sitting here");

        Files.delete(mibgraft.scratch.resolve("snmpd.local.conf"));
        mibgraft.write("etc/io.mibgraft.master.cfg", "sysContact = ops\nrocommunity.1 = second 127.0.0.1\n");
        Eventually.shows(() -> client.with("-c", "second", "-r", "0").get("1.3.6.1.2.1.1.4.0"), "\"ops\"");
        assertThat(mibgraft.stop()).isZero();
        assertThat(mibgraft.output())
                .contains("GET from /127.0.0.1", "Received a message from", "2a2a2a2a")
                .doesNotContain("public", "Exception");
        assertThat(mibgraft.scratch.resolve("agentx")).doesNotExist();
    }

    @Test
    void sysNameIsTheHostsNameEvenIfThatDoesNotResolve() throws IOException {
        Path noHosts = Files.createFile(mibgraft.scratch.resolve("hosts"));
        mibgraft.with("JAVA_OPTS", "-Djdk.net.hosts.file=" + noHosts)
                .with("HOSTNAME", "")
                .start("-f", "-C", "--rocommunity=public 127.0.0.1", endpoint);
        Eventually.shows(mibgraft::output, "Listening for managers");
        assertThat(client.get("1.3.6.1.2.1.1.5.0")).isEqualTo("STRING: \"%s\"", Processes.run("uname", "-n"));
    }

    @Test
    void withoutFItGoesToTheBackgroundOnceItAnswers() throws Exception {
        Path pid = mibgraft.scratch.resolve("pid");
        Path log = Files.writeString(mibgraft.scratch.resolve("log"), "earlier\n");
        Files.writeString(mibgraft.scratch.resolve("other.conf"), "sysLocation Elsewhere");
        assertThat(mibgraft.run(
                        "-n",
                        "other",
                        "-p",
                        pid.toString(),
                        "-A",
                        "-q",
                        "-Lf",
                        log.toString(),
                        "--rocommunity=public 127.0.0.1",
                        endpoint))
                .isEqualTo("0: ");
        ProcessHandle daemon =
                ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();
        try {
            assertThat(client.get(SYS_LOCATION)).contains("Elsewhere");
            assertThat(Files.readAllLines(log))
                    .startsWith("earlier")
                    .contains("Listening for managers on udp:" + endpoint);
        } finally {
            daemon.destroy();
        }
        Eventually.until(() -> Files.notExists(pid));
    }

    @Test
    void whatCannotBeDoneEndsWithOneLineThatNamesTheRemedy() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String address = "udp:127.0.0.1:" + taken.getLocalPort();
            assertThat(mibgraft.run("-C", address))
                    .isEqualTo("1: mibgraft: cannot listen for managers on " + address
                            + ": Address already in use; stop what has it, or choose another");
        }
        assertThat(mibgraft.run("-f", "-c", "/nonexistent.conf"))
                .isEqualTo("1: mibgraft: cannot read /nonexistent.conf: there is no such file");
        assertThat(mibgraft.run("-f", "-u", "nobody"))
                .startsWith("1: mibgraft: -u is not possible")
                .contains("mibgraft.service")
                .hasLineCount(1);
        assertThat(mibgraft.run("-f", "ipx:/40000"))
                .startsWith("1: ")
                .contains("use udp")
                .hasLineCount(1);
        assertThat(mibgraft.run("-f", "-X", "-x", "localhost:705"))
                .startsWith("1: ")
                .contains("write tcp:localhost:705")
                .hasLineCount(1);
        assertThat(mibgraft.run("-H")).startsWith("0: agentAddress").contains("informsink");

        Path java = Files.createDirectories(mibgraft.scratch.resolve("jdk/bin")).resolve("java");
        Files.setPosixFilePermissions(
                Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"25.0.1\"' >&2\n"),
                PosixFilePermissions.fromString("rwx------"));
        assertThat(mibgraft.with("JAVA_HOME", java.getParent().getParent().toString())
                        .run("-f"))
                .startsWith("1: mibgraft: needs Java 17 to 23")
                .hasLineCount(1);
    }
}
