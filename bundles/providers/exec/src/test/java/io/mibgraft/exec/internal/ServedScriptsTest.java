package io.mibgraft.exec.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mibgraft.conf.Directive;
import io.mibgraft.exec.internal.lines.ExecDirectives;
import io.mibgraft.exec.internal.lines.ExtendLine;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import io.mibgraft.testkit.MibTester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real scripts behind the subagent. */
class ServedScriptsTest {
    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 1);
    private static final Oid FULL = ExtendLine.NS_EXTEND.append(3, 1, 2, 1, 'a');

    /** Leaves one child that has lost its parent and its environment, and one that has a session of its own. */
    private static final String CHILDREN =
            "(env -i sleep 600 & echo $! >>pids); (setsid sleep 600 & echo $! >>pids); echo $$ >>pids\n";

    @TempDir
    Path folder;

    private final Map<String, MibTester> served = new HashMap<>();
    private final ServedScripts scripts = new ServedScripts((provider, properties) -> {
        String name = provider.mib().name();
        served.put(name, MibTester.of(provider));
        return () -> requireNonNull(served.remove(name)).close();
    });

    @AfterEach
    void stop() {
        scripts.setEnabled(false);
        assertThat(served).isEmpty();
    }

    private String script(String body) throws IOException {
        return "/bin/sh " + Files.writeString(folder.resolve("script"), "cd " + folder + "\n" + body);
    }

    private void configure(String... lines) {
        scripts.setEnabled(true);
        new ExecDirectives(scripts::configure)
                .read(
                        Stream.of(lines)
                                .map(line -> Directive.parse(line, "test").orElseThrow())
                                .toList(),
                        fault -> {
                            throw new AssertionError(fault);
                        })
                .run();
    }

    private MibTester row() {
        return requireNonNull(served.get("extend a"));
    }

    private MibTester pass() {
        return requireNonNull(served.getOrDefault("pass " + ROOT, served.get("pass_persist " + ROOT)));
    }

    private List<String> linesOf(String file) throws IOException {
        return Files.exists(folder.resolve(file)) ? Files.readAllLines(folder.resolve(file)) : List.of();
    }

    private void awaitNoChildren() throws IOException {
        assertThat(linesOf("pids")).hasSizeGreaterThanOrEqualTo(3);
        // One that nobody has reaped yet has no program any more.
        await().until(() -> linesOf("pids").stream().noneMatch(pid -> Files.exists(Path.of("/proc", pid, "exe"))));
    }

    @Test
    void aScriptRunsOnlyForItsOutputAndKeepsItOverAnEdit() throws IOException {
        String line = "extend -cacheTime 600 a " + script("echo run >>log; cat; wc -l <log");
        configure(line);
        assertThat(requireNonNull(served.get("NET-SNMP-EXTEND-MIB")).walk()).hasSize(9);
        assertThat(row().get(FULL)).isEqualTo(Value.OctetString.of("1"));
        configure("sh b echo run >>" + folder.resolve("log"), line);
        assertThat(row().walk()).hasSize(5);
        assertThat(linesOf("log")).hasSize(1);
        configure(line.replace("600", "-1"));
        assertThat(row().get(FULL)).isEqualTo(Value.OctetString.of("2"));
        assertThat(row().get(FULL)).isEqualTo(Value.OctetString.of("3"));
    }

    @Test
    void aScriptThatHangsHasNoOutputLeavesNoChildAndMayRecover() throws IOException {
        configure(
                "scriptTimeout 1",
                "extend -cacheTime -1 a " + script("echo part; [ -e well ] && exit\n" + CHILDREN + "sleep 600"));
        assertThat(row().get(FULL)).isEqualTo(Value.NO_SUCH_INSTANCE);
        awaitNoChildren();
        Files.createFile(folder.resolve("well"));
        await().until(() -> row().get(FULL).equals(Value.OctetString.of("part")));
    }

    @Test
    void aScriptThatEndsIsServedAndLeavesNoChild() throws IOException {
        configure("extend a " + script(CHILDREN + "echo whole"));
        assertThat(row().get(FULL)).isEqualTo(Value.OctetString.of("whole"));
        awaitNoChildren();
    }

    @Test
    void anOutputIsNeverCut() throws IOException {
        configure("extend a " + script(CHILDREN + "yes"));
        assertThat(row().walk()).isEmpty();
        awaitNoChildren();
        configure("sh a printf '%040000d\\n%040000d' 1 2");
        assertThat(row().get(FULL)).isEqualTo(Value.NO_SUCH_INSTANCE);
        assertThat(row().walk(ExtendLine.NS_EXTEND.append(4))).hasSize(2);
    }

    @Test
    void aWalkCallsAPassScriptOnceForEachValueAndStopsWhereItGoesBack() throws IOException {
        configure("pass " + ROOT + " " + script("""
                echo "$1 $2" >>log; head -c 200000 /dev/zero >&2
                case $1$2 in
                -g*) ;;
                *.32473.1) printf '%s\\n' $2.1 integer 1;;
                *.1.1) printf '%s\\n' ${2%.1}.2 integer unknown;;
                *.2) printf '%s\\n' ${2%.2}.3 string '';;
                *) printf '%s\\n' ${2%.3}.1 integer 1;;
                esac"""));
        assertThat(pass().walk())
                .containsExactly(
                        new VarBind(ROOT.append(1), new Value.Integer32(1)),
                        new VarBind(ROOT.append(3), Value.OctetString.EMPTY));
        assertThat(linesOf("log").stream().filter(call -> call.startsWith("-n")))
                .hasSize(4);
    }

    @Test
    void anAnswerForAnotherNameOrFromADyingScriptIsNotServed() throws IOException {
        configure(
                "pass " + ROOT + " "
                        + script(
                                "case $2 in *.7) printf '%s\\ninteger\\n12' $2; kill -9 $$;; *) printf '.1.3.6.1.9\\ninteger\\n1\\n';; esac"));
        assertThat(pass().walk()).isEmpty();
        assertThat(pass().get(ROOT.append(1))).isEqualTo(Value.NO_SUCH_INSTANCE);
        assertThat(pass().get(ROOT.append(7))).isEqualTo(Value.NO_SUCH_INSTANCE);
    }

    @Test
    void aWrittenValueIsOneArgumentAndArrivesOnlyInTheCommit() throws IOException {
        configure("pass " + ROOT + " " + script("echo \"$# $3 $4\" >>log; [ \"$4\" != 9 ] || echo wrong-value"));
        VarBind text = new VarBind(ROOT.append(1), Value.OctetString.of("a\" $(touch x) 'b"));
        VarBind refused = new VarBind(ROOT.append(2), new Value.Integer32(9));
        assertThatThrownBy(() -> pass().set(text, new VarBind(ROOT.append(2), Value.NULL)))
                .isInstanceOf(SnmpException.class);
        assertThat(linesOf("log")).isEmpty();
        pass().set(text);
        assertThatThrownBy(() -> pass().set(refused))
                .isInstanceOfSatisfying(
                        SnmpException.class, e -> assertThat(e.status()).isEqualTo(ErrorStatus.WRONG_VALUE));
        assertThat(linesOf("log")).containsExactly("4 string a\" $(touch x) 'b", "4 integer 9");
        assertThatThrownBy(() -> pass().set(text, refused))
                .isInstanceOfSatisfying(
                        SnmpException.class, e -> assertThat(e.status()).isEqualTo(ErrorStatus.UNDO_FAILED));
    }

    @Test
    void aScriptThatCouldNotRunHasNotTakenAValue() throws IOException {
        Path file = Files.writeString(folder.resolve("windows"), "#!/bin/sh\r\necho DONE\r\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        configure("pass " + ROOT + " " + file);
        assertThatThrownBy(() -> pass().set(new VarBind(ROOT.append(1), new Value.Integer32(1))))
                .isInstanceOfSatisfying(
                        SnmpException.class, e -> assertThat(e.status()).isEqualTo(ErrorStatus.COMMIT_FAILED));
    }

    @Test
    void aPersistentScriptOutlivesAnEditAndIsStartedAgainAfterEachFailure() throws IOException {
        String line = "pass_persist " + ROOT + " " + script(CHILDREN + """
                while read -r verb; do
                  [ "$verb" = PING ] && echo PONG && continue
                  read -r name
                  case $name in
                  *.2) printf '%s\\ninteger\\n12' $name; exit;;
                  *.3) cat /dev/zero;;
                  *.4) sleep 600;;
                  *) printf '%s\\n' $name integer $$;;
                  esac
                done""");
        configure("scriptTimeout 2", line);
        assertThat(linesOf("pids")).isEmpty();
        Set<Value> processes = new HashSet<>(Set.of(pass().get(ROOT.append(1))));
        configure("scriptTimeout 2", "sh b true", line);
        assertThat(processes).containsExactly(pass().get(ROOT.append(1)));
        for (int failure = 2; failure <= 4; failure++) {
            assertThat(pass().get(ROOT.append(failure))).isEqualTo(Value.NO_SUCH_INSTANCE);
            processes.add(await().until(() -> pass().get(ROOT.append(1)), Value.Integer32.class::isInstance));
        }
        assertThat(processes).hasSize(4);
        configure();
        awaitNoChildren();
    }
}
