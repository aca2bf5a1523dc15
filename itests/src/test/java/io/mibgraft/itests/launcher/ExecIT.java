package io.mibgraft.itests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The same scripts under the launcher and under a real snmpd. */
class ExecIT {
    private static final String EXTEND = "1.3.6.1.4.1.8072.1.3.2";
    private static final String EXT_TABLE = "1.3.6.1.4.1.2021.8";
    private static final String OURS = "1.3.6.1.4.1.32473.";

    /** Serves pass with arguments, and pass_persist without. It logs each SET, and each search. */
    private static final String PASS = """
            root=$1; shift
            value() {
              case $1 in
              1) set integer ' -12 C';; 2) set gauge 4294967295;; 3) set counter 4294967297;; 4) set timeticks 99;;
              5) set counter64 18446744073709551615;; 6) set ipaddress 192.0.2.1;; 7) set objectid .1.3.6.1;;
              8) set octet '00 0a ff';; 9) set STRING ' a "b" ';; 10) set integer64 -5;; 11) set unsigned 7;;
              12) set opaque '9f 78 04 3f c0 00 00';; 13) set string "$(printf 'a\\r')";; *) return 1;;
              esac
              printf '%s\\n' $root.$row "$1" "$2"
            }
            answer() {
              row=${2#$root}; row=${row#.}
              case $1 in -n|getnext) echo next >>$0.log; row=$((${row:-0} + 1));; esac
              value "$row"
            }
            write() { printf '%s\\n' "$*" >>$0.log; case $1 in *.2) echo not-writable;; *.3) echo wrong-value;; *) echo DONE;; esac; }
            case $1 in -s) write "$2" "[$3]" "[$4]" $#; exit;; -?) answer $1 $2; exit;; esac
            while read -r verb; do
              case $verb in
              PING) echo PONG;;
              '') echo blank >>$0.log;;
              set) read -r name; read -r line; write $name "$line";;
              *) read -r name; answer $verb $name || echo NONE;;
              esac
            done
            """;

    private static final String ENDPOINT = "127.0.0.1:" + Processes.freePort();
    private static final Client CLIENT = Client.v2c(ENDPOINT, "public");
    private static final Distribution MIBGRAFT = new Distribution();
    private static final Snmpd SNMPD = new Snmpd();
    private static String directives;
    private static Path log;

    @BeforeAll
    static void start() {
        Path print = write("print", "echo out; echo err >&2; echo; printf '[%s]' \"$@\"; exit 3");
        Path pass = write("pass", PASS);
        log = write("pass.log", "");
        directives = """
                extend words /bin/sh PRINT "a b" c\\ d 'e' # f
                extend-sh shell /bin/sh PRINT "a b" | cat; exit 2
                extend -cacheTime -1 -execType sh empty true
                extend -cacheTime 0 absent /absent
                extend-sh librenms seq 5000 | base64 -w0
                extend .1.3.6.1.4.1.32473.3 distro /bin/echo Linux
                exec old /bin/sh PRINT 1
                sh older /bin/sh PRINT 2
                pass .1.3.6.1.4.1.32473.1 /bin/sh PASS .1.3.6.1.4.1.32473.1
                pass -p 200 .1.3.6.1.4.1.32473.1 /bin/false
                pass_persist .1.3.6.1.4.1.32473.2 /bin/sh PASS .1.3.6.1.4.1.32473.2
                """.replace("PRINT", print.toString()).replace("PASS", pass.toString());
        // snmpd itself mixes up two scripts at one OID.
        SNMPD.start(directives.lines().filter(line -> !line.contains("-p 200")).toArray(String[]::new));
        MIBGRAFT.start(
                "-fC",
                "-c",
                MIBGRAFT.write("exec.conf", directives).toString(),
                "--rwcommunity=public 127.0.0.1",
                ENDPOINT);
        Eventually.shows(MIBGRAFT::output, "Listening");
        Eventually.shows(() -> CLIENT.get(OURS + "2.1"), "INTEGER");
    }

    /** The installation's path has a space, which pass_persist cannot quote. */
    private static Path write(String file, String content) {
        return Processes.unchecked(() -> Files.writeString(MIBGRAFT.scratch.resolve(file), content));
    }

    @AfterAll
    static void stop() {
        try (MIBGRAFT;
                SNMPD) {
            List<ProcessHandle> scripts = MIBGRAFT.process().descendants().toList();
            MIBGRAFT.stop();
            Eventually.until(() ->
                    scripts.stream().noneMatch(script -> script.info().command().isPresent()));
        }
    }

    /** Returns the answers to some requests, and what the pass scripts have logged meanwhile. */
    private static List<String> transcript(Client agent) {
        Processes.unchecked(() -> Files.writeString(log, ""));
        List<String> answers = new ArrayList<>();
        for (String root : List.of(EXTEND, EXT_TABLE, OURS + 3)) {
            answers.addAll(agent.with("-Ot").walk(root));
        }
        answers.add(agent.get(EXTEND + ".3.1.2.8.108.105.98.114.101.110.109.115", EXTEND + ".3.1.2.1.63"));
        answers.add(agent.next(EXTEND + ".3.1.1.3.111.108.100", EXTEND + ".4.1.2.3.111.108.100.1", EXTEND + ".3.1.4"));
        for (String root : List.of(OURS + 1, OURS + 2)) {
            answers.add(agent.run("snmpwalk", root));
            answers.add(agent.with("-Cr7").run("snmpbulkget", root + ".1"));
            answers.add(agent.get(root + ".9", root + ".99"));
            for (String value :
                    List.of("i -3", "u 7", "t 4", "a 192.0.2.9", "o .1.3.6", "s ", "s a  $(b) c", "x 410a0d0042")) {
                answers.add(agent.set(root + ".1", value.substring(0, 1), value.substring(2)));
            }
            answers.add(agent.set(root + ".2", "i", "1"));
            answers.add(agent.set(root + ".3", "i", "1"));
            answers.add(agent.get(root + ".1"));
        }
        answers.addAll(Processes.read(log).lines().toList());
        return answers;
    }

    @Test
    void managersAndScriptsSeeWhatTheySeeUnderSnmpd() {
        assertThat(transcript(CLIENT)).hasSizeGreaterThan(200).containsExactlyElementsOf(transcript(SNMPD.client));
    }

    @Test
    void theDoctorFindsNoClashBetweenATableAndItsRows() {
        Eventually.holds(
                () -> assertThat(MIBGRAFT.script("mibgraft-ctl", "doctor")).doesNotContain("extTable", "EXTEND-MIB"));
    }

    @Test
    void noRequestCreatesOrChangesACommand() {
        assertThat(CLIENT.set(EXTEND + ".2.1.21.1.120", "i", "5")).contains("notWritable");
        assertThat(CLIENT.set(EXTEND + ".2.1.2.3.111.108.100", "s", "/bin/true"))
                .contains("notWritable");
        assertThat(CLIENT.set(EXTEND + ".3.1.1.3.111.108.100", "s", "x")).contains("notWritable");
        assertThat(CLIENT.set(EXT_TABLE + ".1.102.1", "i", "1")).contains("notWritable");
    }

    @Test
    void aSlowScriptIsAnsweredAndOneThatHangsCostsOnlyItsOwnRow() {
        String full = OURS + "4.3.1.2";
        MIBGRAFT.write("exec.conf", directives + """
                extend .1.3.6.1.4.1.32473.4 a /bin/sleep 600
                extend-sh .1.3.6.1.4.1.32473.4 b sleep 4.2; echo slow
                extend .1.3.6.1.4.1.32473.4 c /bin/echo quick
                """);
        Eventually.shows(() -> CLIENT.get(OURS + "4.1.0"), "INTEGER: 3");
        CompletableFuture<List<String>> walk = CompletableFuture.supplyAsync(() -> CLIENT.walk(full));
        Eventually.until(() -> MIBGRAFT.process()
                .descendants()
                .anyMatch(child -> child.info().commandLine().orElse("").endsWith("sleep 600")));
        assertThat(CLIENT.get(full + ".1.99", OURS + "1.1")).contains("quick", "-12");
        assertThat(walk).isNotDone();
        assertThat(CLIENT.get(full + ".1.99", full + ".1.98")).contains("slow");
        assertThat(walk.join()).containsExactly("1.98 = STRING: \"slow\"", "1.99 = STRING: \"quick\"");
        Eventually.shows(MIBGRAFT::output, "The script of extend a fails: it has not answered within 5500 ms");
    }
}
