package io.mibgraft.exec.internal.lines;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExecDirectivesTest {
    private final List<Fault> faults = new ArrayList<>();

    private ScriptLines read(String... lines) {
        List<ScriptLines> applied = new ArrayList<>();
        Runnable apply = new ExecDirectives(applied::add)
                .read(
                        Stream.of(lines)
                                .map(line -> Directive.parse(line, "test").orElseThrow())
                                .toList(),
                        faults::add);
        assertThat(applied).isEmpty();
        apply.run();
        return applied.get(0);
    }

    @Test
    void wordsAreSplitAsInSnmpd() {
        ScriptLines lines = read(
                "extend a /bin/p \"a b\" c\\ d 'e' # f",
                "extend -cacheTime 60 -execType sh .1.3.9 b echo it\\'s | cat",
                "pass -p 9 .1.3.8 /bin/p \"a b\" ; c",
                "pass_persist 1.3.8 /bin/p \"a b\" # c",
                "scriptTimeout 12.5");
        assertThat(faults).isEmpty();
        assertThat(lines.extensions().get(0).command()).containsExactly("/bin/p", "a b", "c d", "e");
        assertThat(lines.extensions().get(1))
                .isEqualTo(new ExtendLine(Oid.of(1, 3, 9), "b", "echo", "it\\'s | cat", true, 60, false));
        assertThat(lines.passes())
                .containsExactly(
                        new PassLine(Oid.of(1, 3, 8), 9, List.of("/bin/p", "a b"), false),
                        new PassLine(Oid.of(1, 3, 8), 127, List.of("/bin/p", "\"a", "b\""), true));
        assertThat(lines.timeout()).hasMillis(12_500);
    }

    @Test
    void aFaultyLineSaysWhyAndLeavesTheOthers() {
        Map.ofEntries(
                        Map.entry("extend b", "expected extend ["),
                        Map.entry("exec a /bin/q", "an earlier line has the name a"),
                        Map.entry("extend -cacheTime soon b /bin/p", "-cacheTime is from -1"),
                        Map.entry("extend -execType bash b /bin/p", "exec or sh"),
                        Map.entry("extend b /bin/p 'open", "a quote is not closed"),
                        Map.entry("extend " + "b".repeat(114) + " /bin/p", "from 1 to 113 bytes"),
                        Map.entry("extend b /bin/p " + "x".repeat(4096), "more than 4096"),
                        Map.entry("exec .1.3.9 b /bin/p", "use extend"),
                        Map.entry("pass system /bin/p", "an OID in numbers"),
                        Map.entry("pass .1.3.9", "expected pass ["),
                        Map.entry("pass -p 256 .1.3.9 /bin/p", "from 1 to 255"),
                        Map.entry("pass_persist .1.3.8 /bin/p", "the same OID and priority"),
                        Map.entry("scriptTimeout 26", "from 0.1 to 25"))
                .forEach((line, reason) -> {
                    faults.clear();
                    assertThat(read("extend a /bin/p", "pass .1.3.8 /bin/p", line))
                            .isEqualTo(read("extend a /bin/p", "pass .1.3.8 /bin/p"));
                    assertThat(faults).singleElement().asString().contains(reason);
                });
    }

    @Test
    void aCheckWarnsOfEachProgramThatCannotBeStarted() {
        var unused = new ExecDirectives()
                .read(
                        Stream.of("extend a /bin/sh", "sh b true", "extend c echo", "pass_persist .1.3.9 /etc/passwd")
                                .map(line -> Directive.parse(line, "test").orElseThrow())
                                .toList(),
                        faults::add);
        assertThat(faults)
                .allMatch(Fault::isWarning)
                .map(Fault::reason)
                .containsExactly(
                        "this user cannot start echo: No such file or directory",
                        "this user cannot start /etc/passwd: Permission denied");
    }

    @Test
    void thereAreAtMost500Scripts() {
        assertThat(read(IntStream.range(0, 501)
                                .mapToObj(i -> "sh s" + i + " true")
                                .toArray(String[]::new))
                        .extensions())
                .hasSize(500);
        assertThat(faults).singleElement().asString().contains("more than 500");
    }
}
