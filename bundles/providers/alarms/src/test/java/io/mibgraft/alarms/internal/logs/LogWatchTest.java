package io.mibgraft.alarms.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.alarms.internal.Notified;
import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.api.runtime.AlarmRuntime.RuleState;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.event.Level;

/** Rules on a real file, at the times that the test gives. */
class LogWatchTest {
    private final Notified notified = new Notified();
    private Path file;
    private LogWatch watch;

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("app.log");
    }

    @AfterEach
    void stop() {
        watch.close();
    }

    private void follow(String keys) {
        watch = new LogWatch(
                (Rule.LogRule) Notified.ruleOf("r.logFile = x\nr.matches = ^ERROR\n" + keys),
                notified.alarms,
                new FileFollower(file));
        assertThat(notified.at(0, watch)).isEmpty();
    }

    private List<String> at(double second, String appended) throws IOException {
        Files.writeString(file, appended, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        return drainedAt(second);
    }

    /** A check ends after a slice of real time, so a slow machine may need several. */
    private List<String> drainedAt(double second) {
        return IntStream.range(0, 50)
                .boxed()
                .flatMap(check -> notified.at(second, watch).stream())
                .toList();
    }

    private String count() {
        return notified.alarms.all().get(0).value();
    }

    @Test
    void itStartsAtTheEndWaitsForWholeLinesAndClearsWhenQuiet() throws IOException {
        Files.writeString(file, "ERROR old\nhalf a line, ");
        follow("r.quiet = 60000");
        assertThat(at(1, "ERROR in it\nERROR ne")).isEmpty();
        assertThat(at(2, "w \u001b[0m\r\n")).containsExactly("raised f/r 1: ERROR new \\x1b[0m");
        assertThat(at(30, "ERROR again\n")).isEmpty();
        assertThat(at(89, "INFO\n")).isEmpty();
        assertThat(at(90, "")).containsExactly("cleared f/r 2");
    }

    @Test
    void itFollowsLateCreationRotationAndTruncation() throws IOException {
        follow("");
        assertThat(watch.status().state()).isEqualTo(RuleState.WAITING);
        assertThat(at(1, "ERROR 1\n")).hasSize(1);
        Files.writeString(Files.move(file, file.resolveSibling("app.log.1")), "ERROR 2\n", StandardOpenOption.APPEND);
        at(2, "ERROR 3\nINFO and a longer line\n");
        assertThat(count()).isEqualTo("3");
        Files.writeString(file, "");
        at(3, "ERROR 4\n");
        assertThat(count()).isEqualTo("4");
        Files.writeString(file, "ERROR 5, in a file that was emptied and has grown since\n");
        at(4, "");
        assertThat(count()).isEqualTo("5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "x-UTF-16LE-BOM"})
    void anyUsualEncodingGivesTheLine(String charset) throws IOException {
        follow("");
        Files.write(file, "ERROR café\r\n".getBytes(Charset.forName(charset)));
        assertThat(drainedAt(1)).containsExactly("raised f/r 1: ERROR café");
    }

    @Test
    void aStormGivesACountAndALogThatGoesBackAndForthFewNotifications() throws IOException {
        follow("r.clears = ^OK");
        assertThat(at(1, "ERROR\nOK\n")).containsExactly("raised f/r 1: ERROR", "cleared f/r 1");
        List<String> sent = new ArrayList<>();
        for (int second = 2; second < 10; second++) {
            sent.addAll(at(second, "ERROR\nOK\n".repeat(5000)));
        }

        assertThat(sent).hasSize(5);
        assertThat(at(11, "")).containsExactly("cleared f/r " + (8 * 5000 - 2));
    }

    @Test
    void aLongLineIsCutAndASlowPatternGivesUp() throws IOException {
        follow("r.matches = ^(.*a){20}$|^ERROR");
        List<String> sent = at(1, "a".repeat(200) + "b\nERROR " + "x".repeat(3_000_000) + "\n");
        assertThat(watch.status().reason()).contains("too slow");
        assertThat(sent)
                .singleElement()
                .asString()
                .startsWith("raised f/r 1: ERROR xxx")
                .hasSizeLessThan(600);
    }

    @Test
    void ourOwnLinesRaiseNothing() throws IOException {
        follow("r.matches = WARN");
        assertThat(at(1, """
2026-12-24T10:00:00Z mibgraft WARN No session
WARN | 57 - io.mibgraft.master - 1.1.0 | A subagent has gone
WARN  A notification to udp:127.0.0.1:162 is lost: it has not answered
WARN  Dropped a notification: too many
""")).isEmpty();
    }

    @Test
    void theContainersLogIsChosenByLevelAndLogger() {
        ContainerLog log = new ContainerLog();
        Rule.LogRule rule = (Rule.LogRule) Notified.ruleOf("r.logLevel = Warning\nr.logger = io\nr.clears = recovered");
        watch = new LogWatch(rule, notified.alarms, log.linesFor(rule));
        log.logged(Level.INFO, "io.app", "too low");
        log.logged(Level.ERROR, "iox.app", "another logger");
        log.logged(Level.ERROR, "io.mibgraft.master.internal.Sink", "our own");
        log.logged(Level.WARN, "io.app", "first");
        log.logged(Level.ERROR, "io", "second");
        log.logged(Level.INFO, "io.app", "recovered");
        assertThat(drainedAt(1)).containsExactly("raised f/r 1: first", "cleared f/r 2");
        watch.close();
        assertThat(log.isWanted()).isFalse();
    }
}
