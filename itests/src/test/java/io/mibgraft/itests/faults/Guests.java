package io.mibgraft.itests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.javaagent.Application;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a daemon serves besides its providers: another JVM through the Java agent and through remote JMX, alarms, scripts and the host. */
final class Guests implements AutoCloseable {
    private static final String PROCESSORS = Project.JVM + ".6.4.0";
    private static final String ACTIVE_ALARMS = "1.3.6.1.4.1.8072.9999.9999.2.3.1.0";
    private static final String SCRIPT = Project.EXAMPLE + ".60";
    private static final String HANGING = Project.EXAMPLE + ".61";

    private final Distribution mibgraft;
    private final Client client;
    private final Path socket;
    private final int jmxPort = Processes.freePort();
    private Jvm other;

    /** Sets the daemon up before its start. */
    Guests(Distribution mibgraft, Client client) {
        this.mibgraft = mibgraft;
        this.client = client.with("-t", "1");
        socket = mibgraft.scratch.resolve("agentx");
        Path script = Processes.unchecked(
                () -> Files.writeString(
                        mibgraft.scratch.resolve("pid.sh"),
                        "while read -r line; do case $line in PING) echo PONG;; *) read -r oid; printf '%s\\ninteger\\n%s\\n' \"$oid\" $$;; esac; done\n"));
        Processes.unchecked(() -> Files.write(
                mibgraft.scratch.resolve("guests.conf"),
                List.of(
                        "master agentx",
                        "agentXSocket " + socket,
                        "rocommunity blue 127.0.0.1 .1 blue",
                        "rocommunity green 127.0.0.1 .1 green",
                        "scriptTimeout 0.5",
                        "pass_persist ." + SCRIPT + " /bin/sh " + script,
                        "pass ." + HANGING + " /bin/sh -c \"sleep 600\"")));
        mibgraft.write(
                "etc/io.mibgraft.jmx-other.cfg", "url = " + Jvm.jmxUrl(jmxPort) + "\ncontext = green\njvmMib = true\n");
        startOther();
    }

    Path configuration() {
        return mibgraft.scratch.resolve("guests.conf");
    }

    private void startOther() {
        other = new Jvm();
        other.run(
                Application.class,
                Stream.concat(
                                Jvm.jmxServer(jmxPort).stream(),
                                Stream.of(Jvm.agent("agentx=" + socket + ",context=blue")))
                        .toArray(String[]::new));
    }

    /** Each of these ends once all guests answer again, whatever faults came before it. */
    Map<String, Runnable> faults() {
        return Map.of(
                "a kill of the other JVM",
                recovering(() -> {
                    other.discard();
                    startOther();
                }),
                "a freeze of the other JVM",
                recovering(() -> {
                    Processes.signal(other.process(), "STOP");
                    Stream.of("blue", "green")
                            .forEach(context -> Eventually.until(() ->
                                    !client.with("-c", context).get(PROCESSORS).startsWith("INTEGER")));
                    Processes.signal(other.process(), "CONT");
                }),
                "an alarm that comes and goes",
                recovering(() -> {
                    Path rule = mibgraft.write("etc/io.mibgraft.alarms-soak.cfg", "soak.when = jvmThreadCount > 0\n");
                    Eventually.shows(() -> client.get(ACTIVE_ALARMS), "Gauge32: 1");
                    Processes.unchecked(() -> Files.deleteIfExists(rule));
                }),
                "a kill of a script",
                recovering(() -> {
                    long pid = Long.parseLong(client.get(SCRIPT + ".0").replace("INTEGER: ", ""));
                    mibgraft.process()
                            .descendants()
                            .filter(child -> child.pid() == pid)
                            .forEach(ProcessHandle::destroyForcibly);
                    Eventually.holds(() -> assertThat(client.get(SCRIPT + ".0"))
                            .startsWith("INTEGER")
                            .isNotEqualTo("INTEGER: " + pid));
                }),
                "a script that hangs",
                recovering(() -> {
                    assertThat(client.with("-t", "15").get(HANGING + ".0")).startsWith("No Such");
                    Eventually.holds(() -> assertThat(mibgraft.process()
                                    .descendants()
                                    .filter(child -> child.info()
                                            .commandLine()
                                            .orElse("")
                                            .contains("sleep")))
                            .isEmpty());
                }));
    }

    private Runnable recovering(Runnable fault) {
        return () -> {
            awaitAnswers();
            fault.run();
            awaitAnswers();
        };
    }

    void awaitAnswers() {
        Stream.of("blue", "green")
                .forEach(context -> Eventually.shows(
                        () -> client.with("-c", context).get(Project.JVM + ".4.1.0"),
                        "\"" + other.process().pid() + "@"));
        Eventually.holds(() -> assertThat(client.get(ACTIVE_ALARMS, SCRIPT + ".0", "1.3.6.1.4.1.2021.10.1.2.1"))
                .matches("Gauge32: 0\nINTEGER: \\d+\nSTRING: \"Load-1\""));
    }

    @Override
    public void close() {
        other.discard();
    }
}
