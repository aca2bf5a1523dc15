package io.mibgraft.itests.mib;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Maven;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bin/mibgraft-mib} and the shell, from the unpacked archive, beside a real snmpd. */
class MibToolIT {
    private final Distribution mibgraft = new Distribution();
    private final Snmpd snmpd = new Snmpd();
    private final String mibPath = mibgraft.home.resolve("lib/base-mibs") + ":" + mibgraft.home.resolve("mibs");

    @AfterEach
    void stop() {
        mibgraft.close();
        snmpd.close();
    }

    private Client withMibs(Client client, String module) {
        return client.with("-M", mibPath, "-m", module, "-OS");
    }

    private void buildAndDeploy(Maven maven, Path project, String jar) {
        assertThat(maven.build(project)).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
        mibgraft.deploy(project.resolve("target/" + jar), jar);
    }

    @Test
    @Slow
    void aMibFileBecomesAProviderThatSnmptableShows() throws IOException {
        Path mib = Files.copy(
                Project.ROOT.resolve("itests/src/test/resources/EXAMPLE-FAN-MIB.txt"),
                mibgraft.home.resolve("mibs/fans.my"));
        Maven maven = new Maven(mibgraft.scratch);
        Path project = mibgraft.scratch.resolve("fan project");
        assertThat(mibgraft.mibTool("generate", "EXAMPLE-FAN-MIB", "--package", "com.example.fan", "--out", project))
                .startsWith("Fill in");
        Path own = project.resolve("src/main/java/com/example/fan/ExampleFanMibProvider.java");
        Files.copy(
                Project.ROOT.resolve("itests/src/test/resources/ExampleFanMibProvider.java.txt"),
                own,
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(mibgraft.mibTool("generate", mib, "--package", "com.example.fan", "--out", project))
                .startsWith("Fill in");
        buildAndDeploy(maven, project, "example-fan-mib-1.0.0.jar");
        assertThat(mibgraft.mibTool("new", "--root", EXAMPLE + ".8", "--out", mibgraft.scratch.resolve("plain")))
                .startsWith("Edit");
        buildAndDeploy(maven, mibgraft.scratch.resolve("plain"), "my-mib-1.0.0.jar");

        try (Snmptrapd traps = new Snmptrapd()) {
            snmpd.start("trap2sink " + traps.endpoint + " public");
            mibgraft.start("-fXx" + snmpd.socket);
            Client client = withMibs(snmpd.client, "EXAMPLE-FAN-MIB");
            Eventually.shows(() -> client.with("-Ci", "-Cf", ",").run("snmptable", "fanTable"), "1,intake,running");
            Eventually.shows(() -> snmpd.client.walk(EXAMPLE + ".8"), "\"second\"");

            assertThat(client.set("fanState.1", "=", "stopped")).endsWith("stopped(2)");
            Eventually.shows(traps::received, EXAMPLE + ".7.0.1\t." + EXAMPLE + ".7.1.1.3.1 = INTEGER: 2");
            assertThat(client.set("fanName.1", "=", "other")).contains("notWritable");
            assertThat(client.set("ruleStatus.'hot'", "=", "createAndGo", "ruleCelsius.'hot'", "=", "200"))
                    .contains("inconsistentValue");
            client.set("ruleStatus.'hot'", "=", "createAndGo", "ruleCelsius.'hot'", "=", "70");
            assertThat(client.with("-Cf", ",").run("snmptable", "ruleTable")).endsWith("70,true,active");
            client.set("ruleStatus.'hot'", "=", "destroy");
            assertThat(snmpd.client.walk(EXAMPLE + ".7.2")).isEmpty();
        }
    }

    @Test
    void mibFilesComeFromProvidersAndGiveNamesEverywhere() throws IOException {
        for (String module : List.of("JVM-MANAGEMENT-MIB", "MIBGRAFT-OSGI-MIB")) {
            Path file = mibgraft.home.resolve("mibs/" + module + ".txt");
            assertThat(ExportIT.lint(file)).isEmpty();
            assertThat(file)
                    .content()
                    .as("every object has words of its own")
                    .doesNotContain("\"The object", "\"The notification ");
        }
        Path folder = Files.createDirectory(mibgraft.scratch.resolve("vendor mibs"));
        Files.copy(Project.ROOT.resolve("itests/src/test/resources/EXAMPLE-FAN-MIB.txt"), folder.resolve("fans"));
        assertThat(mibgraft.mibTool("export", Project.example("queues"), "--out", folder))
                .startsWith("Wrote");
        assertThat(mibgraft.mibTool("tree", "-M", folder, "EXAMPLE-QUEUE-MIB", "nothing.mib"))
                .contains("EXAMPLE-QUEUE-MIB::queueDepth\t" + EXAMPLE + ".1.2.1.2\n", "nothing.mib: error");
        Path hints = mibgraft.write(
                "hints.yaml",
                Processes.read(Project.ROOT.resolve("docs/templates.md"))
                        .replaceFirst("(?s).*?```yaml\n(.*?)```.*", "$1"));
        assertThat(mibgraft.mibTool("template", "zabbix", "-M", folder, "--hints", hints, "EXAMPLE-QUEUE-MIB"))
                .contains("'Queues: A queue is long ({#ROW})'");
        assertThat(mibgraft.mibTool("check", folder)).isEqualTo("modules: 2, errors: 0, warnings: 0");
        assertThat(mibgraft.run("-M", "/nonexistent")).isEqualTo("1: mibgraft: -M: there is no folder /nonexistent");

        mibgraft.write(
                "deploy/fans.snmpwalk",
                "EXAMPLE-FAN-MIB::fanName.1 = STRING: intake\nEXAMPLE-FAN-MIB::fanState.1 = INTEGER: stopped(2)\nruleCelsius.'a = b' = INTEGER: 70\n");
        mibgraft.write(
                "etc/io.mibgraft.jmx-worked.cfg",
                Processes.read(Project.ROOT.resolve("docs/jmx.md"))
                        .replaceFirst("(?s).*?```properties\n(.*?)```.*", "$1"));
        Path hostsMibs = Files.createDirectory(mibgraft.scratch.resolve("host mibs"));
        Files.copy(
                Project.ROOT.resolve("bundles/templates/src/test/resources/SHOP-MIB.txt"), hostsMibs.resolve("shop"));
        mibgraft.write("deploy/shop.snmprec", EXAMPLE + ".20.5.0|67|5\n" + EXAMPLE + ".20.6.0|66|6\n");
        String endpoint = "127.0.0.1:" + Processes.freePort();
        mibgraft.with("MIBDIRS", hostsMibs.toString())
                .start(
                        "--console",
                        "-V",
                        "--rocommunity=shop 127.0.0.1 SHOP-MIB::shopLoad",
                        "-C",
                        "-M",
                        "+" + folder,
                        "-m",
                        "EXAMPLE-FAN-MIB:NO-MIB",
                        "--rocommunity=public 127.0.0.1",
                        "--view=fans included fanState",
                        "--rocommunity=fans 127.0.0.1 -V fans",
                        endpoint);
        Client client = Client.v2c(endpoint, "public").with("-t", "1", "-r", "5");
        Eventually.shows(() -> client.walk(EXAMPLE + ".7"), "2.1.2.97.32.61.32.98 = INTEGER: 70");
        assertThat(Client.v2c(endpoint, "fans").walk(EXAMPLE)).containsExactly("7.1.1.3.1 = INTEGER: 2");
        Eventually.holds(() -> assertThat(Client.v2c(endpoint, "shop").walk(EXAMPLE))
                .as("a name from the host's MIB folders")
                .containsExactly("20.6.0 = Gauge32: 6"));
        assertThat(withMibs(client, "ALL").walk("jvmOSName"))
                .singleElement()
                .asString()
                .startsWith("JVM-MANAGEMENT-MIB::jvmOSName.0 = STRING: Linux");
        Eventually.shows(
                () -> withMibs(client, "ALL").with("-Cf", ",").run("snmptable", "osgiBundleTable"),
                "io.mibgraft.mib," + Project.VERSION + ",active");
        assertThat(mibgraft.type("agentx:walk fanTable")).contains("EXAMPLE-FAN-MIB::fanState.1 = stopped(2)");
        CompletableFuture<String> trace = CompletableFuture.supplyAsync(() -> mibgraft.type("agentx:trace -c 4"));
        Eventually.until(() -> client.get(EXAMPLE + ".7.1.1.2.1").contains("intake") && trace.isDone());
        assertThat(trace.join()).contains("names=[EXAMPLE-FAN-MIB::fanName.1]");
        assertThat(mibgraft.type("agentx:mib-tree JVM-MANAGEMENT-MIB")).contains("JVM-MANAGEMENT-MIB::jvmOSName");
        assertThat(mibgraft.output())
                .contains("NO-MIB: error: there is no such file", "[EXAMPLE-FAN-MIB::fanName.1 = OctetString")
                .doesNotContain("ERROR");

        Eventually.shows(() -> mibgraft.type("agentx:mib-export -o '" + folder + "' WORKED-MIB"), "Wrote");
        assertThat(ExportIT.lint(folder.resolve("WORKED-MIB.txt"))).isEmpty();
        mibgraft.type("agentx:mib-export -o ${karaf.home}/mibs WORKED-MIB");
        assertThat(mibgraft.home.resolve("mibs/WORKED-MIB.txt")).exists();
        Path live = mibgraft.scratch.resolve("live");
        mibgraft.type("agentx:template -o " + live + " zabbix WORKED-MIB JVM-MANAGEMENT-MIB");
        assertThat(live.resolve("JVM-MANAGEMENT-MIB.yaml"))
                .hasSameTextualContentAs(mibgraft.home.resolve("templates/zabbix/JVM-MANAGEMENT-MIB.yaml"));
        assertThat(live.resolve("WORKED-MIB.yaml"))
                .content()
                .isEqualToIgnoringNewLines(mibgraft.mibTool("template", "zabbix", "WORKED-MIB"));
        assertThat(mibgraft.mibTool("template", "nagios", "WORKED-MIB"))
                .contains("expected zabbix, snmp-exporter or telegraf");
        assertThat(mibgraft.type("agentx:mib-export fans.snmpwalk")).contains("declares no objects");
    }

    @Test
    void theIetfModulesHaveTheOidsThatSnmptranslateGives() {
        Path ietf = Project.shared("ietf-mibs");
        Set<String> theirs = Processes.run("snmptranslate", "-LE", "4", "-M", ietf.toString(), "-m", "ALL", "-Tz")
                .lines()
                .map(line -> line.replace("\"", "").replaceAll("\\s+", "\t"))
                .collect(Collectors.toSet());
        assertThat(theirs).hasSizeGreaterThan(2000);
        assertThat(mibgraft.mibTool("tree", ietf)
                        .lines()
                        .map(line -> line.replaceFirst(".*::", ""))
                        .collect(Collectors.toSet()))
                .isEqualTo(theirs);
    }

    /** Net-SNMP names the OIDs of a real device, as its walks are saved by default, and the recording is the same again. */
    @Test
    void aWalkWithNamesServesWhatTheNumericOneDoes() {
        Path ietf = Project.shared("ietf-mibs");
        mibgraft.deploy(Project.shared("recordings/linux.snmpwalk"), "host@numeric.snmpwalk");
        String endpoint = "127.0.0.1:" + Processes.freePort();
        mibgraft.start(
                "-fC",
                "-M",
                ietf.toString(),
                "--rocommunity=numeric 127.0.0.1 .1 numeric",
                "--rocommunity=named 127.0.0.1 .1 named",
                endpoint);
        Client numeric = Client.v2c(endpoint, "numeric").with("-t", "1", "-r", "5");
        Eventually.shows(mibgraft::output, "Serving host@numeric");
        Eventually.shows(() -> numeric.walk("1.3.6.1.4.1.2021"), "Counter64"); // its regions are registered in order
        mibgraft.write(
                "deploy/host@named.snmpwalk",
                numeric.with("-M", ietf.toString(), "-m", "ALL", "-OS", "-Cr50").run("snmpbulkwalk", "1.3.6.1.2.1"));
        Eventually.holds(() -> assertThat(Client.v2c(endpoint, "named").walk("1.3.6.1.2.1"))
                .containsExactlyElementsOf(numeric.walk("1.3.6.1.2.1")));
    }

    /** A hint that no longer fits its module would be a warning. */
    @ParameterizedTest
    @ValueSource(strings = {"zabbix", "snmp-exporter", "telegraf"})
    void everyShippedModuleHasATemplateThatTheToolWritesAgainWithoutAWarning(String system) {
        assertThat(mibgraft.mibTool(
                                "template",
                                system,
                                "--out",
                                mibgraft.scratch.resolve(system),
                                mibgraft.home.resolve("mibs"))
                        .lines())
                .hasSize(12)
                .allMatch(line -> line.startsWith("Wrote"));
        assertThat(Processes.run("diff", "-r", mibgraft.scratch + "/" + system, mibgraft.home + "/templates/" + system))
                .isEmpty();
    }
}
