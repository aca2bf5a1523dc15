package io.mibgraft.itests.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The real dpkg installs the package into a scratch root. The commands that would reach the host's systemd only record their calls. */
class DebianPackageIT {
    private static final String PACKAGE = Project.ROOT
            .resolve("karaf-distribution/target/mibgraft_" + Project.VERSION + "_all.deb")
            .toString();
    private static final boolean AS_ROOT = Processes.run("id", "-u").equals("0");
    private static final String ENGINE = "1.3.6.1.6.3.10.2.1";

    private final Path scratch = Processes.scratch();
    private final Path root = scratch.resolve("root");
    private final Path etc = root.resolve("etc/mibgraft");
    private final Path data = root.resolve("var/lib/mibgraft");
    private final Path calls = scratch.resolve("calls");
    private final Path output = scratch.resolve("output");
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "secret").with("-t", "0.5");
    private Process daemon;

    @AfterEach
    void stop() {
        if (daemon != null) {
            Processes.finish(daemon.destroyForcibly());
            System.out.println(Processes.read(output));
        }
        Processes.run("chmod", "-R", "u+w", scratch.toString());
        Processes.delete(scratch);
    }

    @Test
    void settingsAndStateSurviveAnUpgradeAndARemovalButNotAPurge() throws IOException {
        prepareRoot();
        assertThat(dpkg("--install", PACKAGE)).containsExactly("systemctl daemon-reload");
        assertThat(root.resolve("etc/passwd")).content().contains("mibgraft:x:", ":/var/lib/mibgraft:");
        assertThat(root.resolve("etc/systemd")).as("nothing is enabled").doesNotExist();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(etc)))
                .isEqualTo("rwxr-x---");
        assertThat(Processes.run(root + "/usr/bin/mibgraft-mib", "check", "JVM-MANAGEMENT-MIB"))
                .contains("errors: 0");

        Files.writeString(
                etc.resolve("snmpd.conf.d/own.conf"), "agentAddress " + endpoint + "\nrocommunity secret 127.0.0.1\n");
        Files.writeString(etc.resolve("snmpd.conf"), "sysLocation Rack 7\n", StandardOpenOption.APPEND);
        Files.writeString(etc.resolve("org.apache.karaf.features.cfg"), "#edited\n", StandardOpenOption.APPEND);
        Files.writeString(
                data.resolve("deploy/features.xml"),
                Processes.read(Project.ROOT.resolve("docs/installing.md"))
                        .replaceFirst("(?s).*?```xml\n(<features.*?)```.*", "$1"));
        startReadOnly();
        String engineId = client.get(ENGINE + ".1.0");
        assertThat(engineId).contains("STRING");
        assertThat(root.resolve("var/log/mibgraft/karaf.log")).isNotEmptyFile();
        assertThat(Processes.run("find", data.toString(), root + "/var/log/mibgraft", "-user", "root"))
                .as("root's files, which the service could not write")
                .isEqualTo(AS_ROOT ? data + "/deploy/features.xml" : "");
        Path cached = Files.createFile(data.resolve("cache/of-the-old-version"));

        writable("u+w");
        assertThat(dpkg("--install", PACKAGE))
                .containsExactly("systemctl daemon-reload", "deb-systemd-invoke try-restart mibgraft.service");
        assertThat(etc.resolve("org.apache.karaf.features.cfg")).content().doesNotContain("#edited");
        assertThat(cached).as("the running daemon's cache").exists();
        stopDaemon();
        startReadOnly();
        assertThat(cached).doesNotExist();
        assertThat(data.resolve("clean_cache")).doesNotExist();
        assertThat(client.get(ENGINE + ".1.0")).isEqualTo(engineId);
        assertThat(client.get(ENGINE + ".2.0")).isEqualTo("INTEGER: 2");
        stopDaemon();

        writable("u+w");
        assertThat(dpkg("--remove", "mibgraft"))
                .containsExactly("deb-systemd-invoke stop mibgraft.service", "systemctl daemon-reload");
        assertThat(root.resolve("usr/share/mibgraft")).doesNotExist();
        assertThat(etc.resolve("snmpd.conf")).content().contains("Rack 7");
        assertThat(data.resolve("mibgraft-engine")).exists();
        dpkg("--purge", "mibgraft");
        assertThat(Processes.run("find", root.toString(), "-name", "*mibgraft*"))
                .isEmpty();
    }

    @Test
    void everyFileIsRootsAndNoneIsSetuidOrWritableByOthers() {
        assertThat(Processes.run("dpkg-deb", "--contents", PACKAGE).lines())
                .hasSizeGreaterThan(300)
                .allMatch(line -> line.matches("(-rw-r--r--|[-d]rwxr-xr-x|l.{9}) root/root .*"));
    }

    /** Each unit's command is replaced by one that exists here. */
    @Test
    void systemdAcceptsBothUnits() throws IOException {
        for (String folder : List.of("debian", "resources/etc")) {
            Path sources = Project.ROOT.resolve("karaf-distribution/src/main");
            Path unit = Files.writeString(
                    scratch.resolve("mibgraft.service"),
                    Processes.read(sources.resolve(folder).resolve("mibgraft.service"))
                            .replaceAll("=/(usr|opt/mibgraft)/bin/mibgraft ", "=/bin/true "));
            assertThat(succeed(Map.of(), List.of("systemd-analyze", "verify", unit.toString())))
                    .doesNotContain("mibgraft");
        }
    }

    private void prepareRoot() throws IOException {
        for (String folder : List.of("var/lib/dpkg", "run/systemd/system", "etc")) {
            Files.createDirectories(root.resolve(folder));
        }
        Files.writeString(root.resolve("etc/passwd"), "root:x:0:0::/root:/bin/sh\n");
        Files.writeString(root.resolve("etc/group"), "root:x:0:\n");
        Path bin = Files.createDirectory(scratch.resolve("bin"));
        for (String command : List.of("systemctl", "deb-systemd-invoke")) {
            Files.setPosixFilePermissions(
                    Files.writeString(bin.resolve(command), "#!/bin/sh\necho " + command + " \"$@\" >>" + calls),
                    PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    /** Returns what the package's scripts asked of systemd. */
    private List<String> dpkg(String action, String argument) throws IOException {
        Files.writeString(calls, "");
        succeed(
                Map.of("PATH", scratch + "/bin:/usr/sbin:/sbin:" + System.getenv("PATH")),
                List.of(
                        AS_ROOT ? "env" : "fakeroot",
                        "dpkg",
                        "--root=" + root,
                        "--log=" + scratch.resolve("dpkg.log"),
                        "--force-script-chrootless,depends,unsafe-io",
                        action,
                        argument));
        return Files.readAllLines(calls);
    }

    private String succeed(Map<String, String> environment, List<String> command) throws IOException {
        Path printed = Files.createTempFile(scratch, "printed", "");
        int status = Processes.finish(Processes.start(printed, environment, command));
        assertThat(status).as(Processes.read(printed)).isZero();
        return Processes.read(printed);
    }

    private void writable(String mode) {
        assertThat(Processes.run("chmod", "-R", mode, root + "/usr", etc.toString()))
                .isEmpty();
    }

    /** Runs the command of the installed unit. */
    private void startReadOnly() throws IOException {
        writable("a-w");
        String command = Processes.read(root.resolve("usr/lib/systemd/system/mibgraft.service"))
                .replaceFirst("(?s).*\nExecStart=([^\n]*).*", "$1");
        Files.writeString(output, "");
        daemon = Processes.start(
                output,
                Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS",
                        System.getProperty("test.java.options")),
                Stream.of((root + command).split(" ")).toList());
        Eventually.shows(() -> client.get("1.3.6.1.2.1.1.6.0"), "Rack 7");
        Eventually.shows(() -> client.walk("1.3.6.1.4.1.8072.9999.9999.10"), "Gauge32"); // a preset, from features.xml
    }

    private void stopDaemon() {
        daemon.destroy();
        assertThat(Processes.finish(daemon)).isZero();
    }
}
