package io.mibgraft.itests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What an admin does with the daemon. */
class DaemonIT {
    private static final String SYS_DESCR = "1.3.6.1.2.1.1.1.0";
    private static final String SYS_CONTACT = "1.3.6.1.2.1.1.4.0";

    private final Distribution mibgraft = new Distribution();
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "public").with("-t", "1", "-r", "5");

    @AfterEach
    void stop() {
        Processes.run("chmod", "-R", "u+w", mibgraft.home.toString());
        mibgraft.close();
    }

    private String ctl(String... arguments) {
        return mibgraft.script("mibgraft-ctl", arguments);
    }

    @Test
    void aReadOnlyInstallationRunsQuietlyIsControlledAndKeepsWhatWasWrittenOverAKill() throws IOException {
        mibgraft.unprivileged();
        Processes.run("chmod", "-R", "a-w", mibgraft.home.toString());
        assertThat(mibgraft.run("-f", "-C"))
                .startsWith("1: mibgraft: cannot write to")
                .contains("set KARAF_DATA")
                .hasLineCount(1);

        // This path is too long for a socket.
        Path data = Files.createDirectory(mibgraft.scratch.resolve("data-".repeat(20)));
        Processes.run("chmod", "777", data.toString(), mibgraft.scratch.toString());
        mibgraft.with("KARAF_DATA", data.toString());
        assertThat(ctl("status"))
                .startsWith("3: mibgraft-ctl: no daemon answers")
                .contains("KARAF_DATA");
        Path log = data.resolve("snmpd.log");
        String[] options = {
            "-f",
            "-C",
            "-a",
            "-Lf",
            log.toString(),
            "--rwcommunity=public 127.0.0.1",
            "--dontLogTCPWrappersConnects=yes",
            endpoint
        };
        mibgraft.start(options);
        Eventually.until(() -> Files.exists(log));
        assertThat(ctl("doctor")).as("while it starts").doesNotContain("snmpd", "mibgraft-ctl:");
        assertThat(ctl("status")).startsWith("0: ").contains("embedded");
        Eventually.holds(() -> assertThat(ctl("doctor")).isEqualTo("0: Found nothing wrong."));
        assertThat(Files.getPosixFilePermissions(data.resolve("control")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));

        assertThat(ctl("agentx:get", "jvmOSName")).isEqualTo("0: jvmOSName.0 = Linux");
        assertThat(ctl("set", "jvmMemoryGCVerboseLevel", "silent")).startsWith("0: ");
        assertThat(ctl("get", "x' ; echo second; '$(y)"))
                .startsWith("1: mibgraft-ctl: ")
                .contains("x' ; echo second; '$(y)");
        assertThat(ctl("shutdown")).startsWith("2: mibgraft-ctl: there is no command shutdown");
        assertThat(ctl("status", "--nonsense")).startsWith("2: ");
        assertThat(ctl("walk", "--help")).startsWith("0: ").contains("agentx:walk");
        Files.writeString(mibgraft.scratch.resolve("other.conf"), "rocommunity public default .1.3.6.1.2.1.1\n");
        assertThat(ctl("doctor", "-c", "other.conf"))
                .startsWith("1: ")
                .contains("other.conf:1 hides JVM-MANAGEMENT-MIB");

        Files.move(log, data.resolve("snmpd.log.1"));
        Processes.signal(mibgraft.process(), "HUP");
        Eventually.until(() -> Files.exists(log));
        assertThat(client.set(SYS_CONTACT, "s", "night shift")).contains("night shift");
        Eventually.shows(() -> Processes.read(log), "127.0.0.1");
        Processes.finish(mibgraft.process().destroyForcibly());
        assertThat(mibgraft.output()).doesNotContain("WARN", "ERROR", "warning");

        mibgraft.start(options);
        Eventually.shows(() -> client.get(SYS_CONTACT), "night shift");
        assertThat(ctl("status")).startsWith("0: ");
        assertThat(mibgraft.script("stop")).startsWith("0: ");
        assertThat(Processes.finish(mibgraft.process())).isZero();
        assertThat(mibgraft.output()).doesNotContain("WARN", "ERROR", "warning");
    }

    @Test
    @Slow
    void theFirstStopSavesTheClassesForTheNextStartAndADamagedArchiveIsPassedOver() throws IOException {
        String[] options = {"-f", "-C", "--rocommunity=public 127.0.0.1", endpoint};
        mibgraft.savingClasses().with("MIBGRAFT_DEMO_COMMUNITY", "public").start(options);
        // A daemon that is stopped during its start saves nothing.
        Eventually.shows(mibgraft::output, "Mibgraft is running");
        mibgraft.stop();
        assertThat(mibgraft.output()).doesNotContain(".jsa");
        Path archive;
        try (Stream<Path> files = Files.list(mibgraft.home.resolve("data"))) {
            archive = files.filter(file -> file.toString().endsWith(".jsa"))
                    .findAny()
                    .orElseThrow();
        }
        mibgraft.start(options);
        Eventually.shows(() -> client.get(SYS_DESCR), "Linux");
        assertThat(Path.of("/proc/" + mibgraft.process().pid() + "/maps"))
                .content()
                .contains(archive.getFileName().toString());
        Processes.finish(mibgraft.process().destroyForcibly());

        Files.delete(archive);
        Files.writeString(archive, "no archive");
        mibgraft.start(options);
        Eventually.shows(() -> client.get(SYS_DESCR), "Linux");
        assertThat(mibgraft.output()).doesNotContain(".jsa", "WARN", "warning");
    }

    @Test
    void optionsThatRuleOutAnArchiveOfClassesStillLetTheJvmStart() {
        String debugger = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0";
        for (String option : List.of(debugger, "-Xshare:off", "-XX:-UseCompressedClassPointers")) {
            assertThat(mibgraft.savingClasses().with("JAVA_OPTS", option).run("-v"))
                    .as(option)
                    .startsWith("0: ")
                    .contains(Project.VERSION);
        }
    }

    @Test
    void checkListsWhatIsFaultyOrIgnoredAndStartsNothing() throws IOException {
        Path conf = Files.writeString(
                mibgraft.scratch.resolve("snmpd.conf"),
                "rocommunity public\nmonitor -r 60 x\niquerySecName internal\ndisk /\nsh a echo é\n");
        mibgraft.with("LANG", "").with("LC_CTYPE", "").with("LC_ALL", "");
        assertThat(mibgraft.run("--check"))
                .startsWith("0: warning: " + conf + ":2: monitor is not implemented")
                .endsWith("has no errors.")
                .hasLineCount(2);

        Files.writeString(
                conf,
                "rocomunity s3cret\nview v included nothing\ncreateUser u SHA s3cret\nload high\npass\nfrobnicate\n");
        mibgraft.write("etc/io.mibgraft.subagent.cfg", "pingInterval = soon");
        mibgraft.write("etc/io.mibgraft.alarms-x.cfg", "a.when = 1 >");
        mibgraft.write("etc/io.mibgraft.jmx-x.cfg", "root = x");
        mibgraft.write("etc/io.mibgraft.presets.cfg", "allowed = tomact");
        mibgraft.write("etc/io.mibgraft.osgi.cfg", "allowControl = perhaps");
        mibgraft.write("etc/io.mibgraft.recording.cfg", "charset = runes");
        mibgraft.write("etc/io.mibgraft.alarms.mib.cfg", "heartbeat = 1");
        mibgraft.write("etc/io.mibgraft.security.cfg", "certificate = absent.pem\npassword = s3cret");
        mibgraft.write("etc/io.mibgraft.mastr.cfg", "");
        assertThat(mibgraft.run("--check"))
                .startsWith("1: ")
                .contains(
                        ":1: rocomunity",
                        "did you mean rocommunity?",
                        ":2: view",
                        ":3: createuser",
                        ":4: load",
                        "pingInterval",
                        "alarms-x.cfg",
                        "jmx-x.cfg",
                        "presets.cfg: allowed",
                        "osgi.cfg: allowControl",
                        "recording.cfg: charset",
                        "alarms.mib.cfg: heartbeat",
                        "absent.pem",
                        "mastr.cfg is not read; did you mean io.mibgraft.master.cfg?")
                .doesNotContain("s3cret")
                .endsWith("has 14 errors.");
        assertThat(mibgraft.home.resolve("data/cache")).doesNotExist();
        assertThat(mibgraft.home.resolve("state")).doesNotExist();
        assertThat(mibgraft.with("KARAF_ETC", "absent").run("--check", "-C"))
                .startsWith("1: mibgraft: there is no folder")
                .hasLineCount(1);
    }

    @Test
    void aTypoOnTheCommandLineStopsTheStartAndSnmpdsOwnWordsDoNot() {
        assertThat(mibgraft.run("-f", "--rocomunity=s3cret"))
                .isEqualTo("1: mibgraft: there is no directive --rocomunity; did you mean --rocommunity?");
        assertThat(mibgraft.run("-f", "--listen=127.0.0.1:1161"))
                .startsWith("1: mibgraft: there is no directive --listen; -H lists");
        assertThat(mibgraft.run("-f", "-I", "jmv"))
                .isEqualTo("1: mibgraft: -I: there is no module jmv; did you mean jvm?");
        assertThat(mibgraft.run(
                        "--check",
                        "--rocommunity=public",
                        "--extend-sh=a true",
                        "-I",
                        "-smux,mteTrigger,mteTriggerConf",
                        "-I",
                        "-osgi"))
                .isEqualTo("0: The configuration has no errors.");
        assertThat(mibgraft.run("--check", "--rocommunity=public", "--sh=a true", "-I", "-extend,nonsense"))
                .startsWith("0: ")
                .contains(
                        "extend is part of the module exec here, so all of that is off",
                        "has no module nonsense",
                        "sh is ignored, since -I leaves out the module exec");
        assertThat(mibgraft.run("--check", "-X", "--rocommunity=s3cret", "--agentXSocket=/a"))
                .startsWith("0: mibgraft: warning: --rocommunity is ignored with -X; give it to the master")
                .hasLineCount(2);
        assertThat(mibgraft.run("-f", "-createUser=u SHA s3cret"))
                .isEqualTo("1: mibgraft: a directive needs two dashes; did you mean --createUser?");
    }
}
