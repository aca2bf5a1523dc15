package io.mibgraft.itests.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.alarms.internal.rules.RuleFile;
import io.mibgraft.api.Alarms;
import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.embedded.Mibgraft;
import io.mibgraft.example.queues.QueueMib;
import io.mibgraft.itests.fixture.Bundles;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.fixture.Snmptrapd;
import io.mibgraft.itests.javaagent.Application;
import io.mibgraft.itests.mib.ExportIT;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Alarms in each host, as a real snmptrapd gets them. */
class AlarmsIT {
    private static final String ALARMS = NamedWalk.ROOT + ".2";
    private static final String ALWAYS = "up.when = jvmOSProcessorCount > 0\nup.every = 200\n";

    private final Snmptrapd receiver = new Snmptrapd();
    private final String endpoint = "127.0.0.1:" + Processes.freePort();
    private final Client client = Client.v2c(endpoint, "public").with("-t", "1");

    @AfterEach
    void stop() {
        receiver.close();
    }

    /** Returns + or - and the key of each raise and clear so far. */
    private List<String> events() {
        return Pattern.compile(Pattern.quote(ALARMS) + "\\.0\\.([12])\\s.*?\\.2\\.5\\.3\\.0 = STRING: \"([^\"]*)\"")
                .matcher(receiver.received())
                .results()
                .map(found -> (found.group(1).equals("1") ? "+" : "-") + found.group(2))
                .toList();
    }

    private void await(String... expected) {
        Eventually.holds(() -> assertThat(events()).containsExactly(expected));
    }

    @Test
    void inKarafRulesApplyWhenSavedAndTheLogAndTheApiRaiseToo() throws IOException {
        try (Distribution mibgraft = new Distribution()) {
            String file = "etc/io.mibgraft.alarms-a.cfg";
            mibgraft.write(
                    file,
                    ALWAYS + "typo.when = jvmThreadCuont > 1\nerrors.logLevel = error\nerrors.logger = com.example");
            mibgraft.start("--console", "-C", "--rocommunity=public", "--trap2sink=" + receiver.endpoint, endpoint);
            await("+a/up");
            assertThat(mibgraft.type("agentx:alarms"))
                    .contains("a/typo|waiting|0|jvmThreadCuont > 1|no provider serves jvmThreadCuont", "a/up|major");

            mibgraft.write(file, ALWAYS + "typo.when = >");
            Eventually.shows(
                    mibgraft::output,
                    "io.mibgraft.alarms-a.cfg is not applied, and its last good rules stay: typo.when: expected");
            assertThat(mibgraft.type("agentx:alarms")).contains("a/errors|watching", "a/up|raised");
            Files.writeString(
                    mibgraft.home.resolve(file),
                    ALWAYS
                            + "bundle.when = osgiBundleState[0] == active\nbundle.severity = minor\nerrors.logLevel = error\nerrors.logger = com.example",
                    StandardCharsets.UTF_16);
            await("+a/up", "+a/bundle");

            Path bundle = Bundles.write(
                    mibgraft.home.resolve("deploy/raiser.jar"), Raiser.class, Map.of("Bundle-SymbolicName", "raiser"));
            await("+a/up", "+a/bundle", "+code/raiser/diskFull[sda]", "+a/errors");
            Eventually.holds(() -> assertThat(NamedWalk.of(client, 2))
                    .contains(
                            "mibgraftActiveText.\"a/errors\" = Order 7 has failed",
                            "mibgraftActiveSeverity.\"a/bundle\" = minor",
                            "mibgraftAlarmsMajor.0 = 2 alarms",
                            "mibgraftAlarmsCritical.0 = 1 alarms",
                            "mibgraftRuleState.\"a/up\" = raised"));
            Files.delete(bundle);
            Eventually.holds(() -> assertThat(events()).endsWith("-code/raiser/diskFull[sda]"));

            mibgraft.write(file, ALWAYS);
            Eventually.holds(() -> assertThat(events()).contains("-a/bundle", "-a/errors"));
            mibgraft.type("agentx:alarms --test");
            Eventually.holds(() -> assertThat(events()).endsWith("+mibgraft/test", "-mibgraft/test"));
            assertThat(receiver.received()).doesNotContain(ALARMS + ".0.3");
            mibgraft.stop();
            Eventually.holds(() -> assertThat(events()).endsWith("-a/up").doesNotHaveDuplicates());
            assertThat(mibgraft.home.resolve("state/alarms")).doesNotExist();
        }
    }

    @Test
    void theJavaAgentsNextStartClearsWhatACrashHasLeft() {
        try (Jvm jvm = new Jvm()) {
            jvm.write("snmpd.conf", "agentAddress " + endpoint, "rocommunity public", "trap2sink " + receiver.endpoint);
            jvm.write("etc/io.mibgraft.alarms-a.cfg", ALWAYS, "failure.logFile = app.log", "failure.matches = ^ERROR");
            jvm.write("etc/io.mibgraft.alarms.mib.cfg", "heartbeat = 200");
            jvm.run(Application.class, Jvm.agent("conf=snmpd.conf,etc=etc"));
            await("+a/up");
            Eventually.shows(() -> NamedWalk.of(client, 2), "app.log: there is no such file");
            jvm.write("app.log", "ERROR no \"quote\" or %s ends the text");
            await("+a/up", "+a/failure");
            assertThat(receiver.received())
                    .contains(
                            "ERROR no \\\"quote\\\" or %s ends the text",
                            ALARMS + ".5.4.0 = INTEGER: 4", ALARMS + ".5.8.0 = Gauge32: 2");
            Eventually.shows(receiver::received, ALARMS + ".0.3");
            Eventually.shows(() -> Processes.read(jvm.folder.resolve("snmpd.conf.alarms")), "a/failure");
            Processes.finish(jvm.process().destroyForcibly());

            jvm.run(Application.class, Jvm.agent("conf=snmpd.conf,etc=etc"));
            Eventually.holds(() -> assertThat(events())
                    .hasSize(5)
                    .contains("-a/up", "-a/failure")
                    .endsWith("+a/up"));
            assertThat(jvm.ask("threads")).isEqualTo("[main] of 1");
            assertThat(jvm.errors()).isEmpty();
        }
    }

    @Test
    void behindSnmpdThePairsWaitInOrderWhileItIsAway() throws IOException {
        try (Snmpd snmpd = new Snmpd()) {
            Path etc = Files.createDirectory(snmpd.folder.resolve("etc"));
            Files.writeString(
                    etc.resolve("io.mibgraft.alarms-q.cfg"),
                    "backlog.when = queueDepth > 10\nbacklog.every = 100\nbacklog.text = Queue {queueName} holds {queueDepth} messages");
            try (Mibgraft agent = Mibgraft.builder()
                    .subagent(snmpd.socket.toString())
                    .etc(etc)
                    .start()) {
                Mibgraft.Publication queues = agent.publish(new QueueMib());
                Eventually.until(
                        () -> agent.alarmStatus().orElseThrow().alarms().size() == 1);
                agent.alarms().raise("own", "", Alarms.Severity.WARNING, "From code");
                queues.close();
                Eventually.until(
                        () -> agent.alarmStatus().orElseThrow().alarms().size() == 1);
                snmpd.start("trap2sink " + receiver.endpoint + " public");
                await("+q/backlog[orders]", "+code/application/own", "-q/backlog[orders]");
                assertThat(receiver.received()).contains("Queue orders holds 12 messages");
                Eventually.holds(() -> assertThat(NamedWalk.of(snmpd.client, 2))
                        .contains("mibgraftAlarmsActive.0 = 1 alarms", "mibgraftAlarmLastSequence.0 = 3"));
            }
            Eventually.holds(() -> assertThat(events()).endsWith("-code/application/own"));
        }
    }

    @Test
    void theMibPassesSmilintAndEachExampleNamesObjectsThatAreShipped() throws IOException {
        Path home = Project.ROOT.resolve("karaf-distribution/target/assembly");
        assertThat(ExportIT.lint(home.resolve("mibs/MIBGRAFT-ALARM-MIB.txt"))).isEmpty();
        String mibs = Processes.run("sh", "-c", "cat \"$0\"/mibs/*", home.toString());
        for (String name : Stream.concat(Stream.of("container"), PresetFiles.NAMES.stream())
                .toList()) {
            Map<String, String> keys = CfgFile.read(home.resolve("alarms/io.mibgraft.alarms-" + name + ".cfg"));
            assertThat(RuleFile.parse(name, keys, home)).isNotEmpty();
            assertThat(Pattern.compile("\\b[a-z]+[A-Z]\\w+")
                            .matcher(String.join(" ", keys.values()))
                            .results()
                            .map(MatchResult::group))
                    .isNotEmpty()
                    .allMatch(object -> mibs.contains("\n" + object + " OBJECT-TYPE"));
        }
        assertThat(home.resolve("etc")).isDirectoryNotContaining("glob:**/io.mibgraft.alarms*");
    }
}
