package io.mibgraft.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Notification;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.jmx.internal.rmi.ReplyProbe;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer over each of our parsers, from a sound example. {@code itests/run fuzz} goes on for longer. */
class FuzzIT {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 15);

    private static Stream<Map.Entry<String, byte[]>> parsers() {
        byte[] response = new Codec()
                .encode(new Pdu(
                        new Header(1, 2, 3, ByteOrder.BIG_ENDIAN),
                        Body.Response.of(Notification.of(Oid.MIB_2)
                                .with(Oid.MIB_2, Syntax.DISPLAY_STRING, "text")
                                .varBinds())));
        return Stream.of(
                Map.entry("agentx", response),
                Map.entry("rules", """
a.when=rate(M::x[r]) / y.0 >= 9.5%
a.until=absent(x)
a.for=1
b.when=x != "t"
c.logFile=f
c.matches=^E(R|r)+
""".getBytes(UTF_8)),
                Map.entry("rmi", Processes.unchecked(ReplyProbe::example)),
                Map.entry("oid", ".1.3.6.4294967295|SNMPv2-MIB::ifDescr.1.\"a\".'b'".getBytes(UTF_8)),
                Map.entry("address", "tcp6:[::1]:705,udp://host:161,unix:/a".getBytes(UTF_8)),
                Map.entry("conf", """
                        agentAddress udp:127.0.0.1:161
                        [snmpd] rocommunity "a b" 10.0.0.0/8 -V all blue
                        com2sec -Cn c n 10.0.0.0/255.0.0.0 c
                        group g v2c n
                        view all included .1.3 ff:a0
                        access g "" any noauth exact all none none
                        rouser -s usm u priv system
                        createUser u SHA -l 0x000102030405060708090a0b0c0d0e0f10111213
                        trapsess -v 3 -e 0x8000000001 -u u 127.0.0.1
                        agentXTimeout 5s
                        agentXPerms 0660 0755
                        certSecName 1 SHA1:000102030405060708090a0b0c0d0e0f10111213 --cn
                        agentXClient host 1.3 a,b
                        """.getBytes(UTF_8)),
                Map.entry("acl", """
acl = { { communities = a, b-c access = read-write managers = host.test, 10.0.0.0/8, ::1/64, 10!1!255!255 } }
trap = { { trap-community = t hosts = 127.0.0.1 { enterprise = "1.3" trap-num = 1, 2-3 } } } -- end
inform = { { inform-community = i hosts = ::1 } }
""".getBytes(UTF_8)),
                Map.entry("recording", """
                        .1.3.6.1.2.1.2.2.1.6.1 = STRING: 0:1a:2b
                        .1.3.6.1.2.1.25.1.2.0 = STRING: 2020-1-2,3:4:5.6,+1:0
                        .1.3.1 = Timeticks: (42) 0:00:00.42
                        .1.3.2 = Opaque: Float: 1.5
                        .1.3.3 = BITS: 80 a(0)
                        .1.3.4 = STRING: "a
                        b"
                        1.3.5|4e|a\\x00\\n
                        1.3.6|64x|7f000001
                        1.3.7|70|18446744073709551615
                        """.getBytes(UTF_8)),
                Map.entry(
                        "mib",
                        Processes.read(Project.ROOT.resolve("bundles/mib-tool/src/test/resources/awkward.mib"))
                                .getBytes(UTF_8)));
    }

    @Test
    void eachParserGivesAResultOrItsOwnError(@TempDir Path scratch) {
        // Starting Jazzer takes longer than a short run, so in that the parsers share one.
        List<List<Map.Entry<String, byte[]>>> runs = SECONDS < 30
                ? List.of(parsers().toList())
                : parsers().map(List::of).toList();
        assertThat(runs.parallelStream()
                        .map(targets ->
                                Processes.unchecked(() -> fuzz(targets, Files.createTempDirectory(scratch, "run"))))
                        .toList())
                .allSatisfy(output -> assertThat(output).containsPattern("Done \\d+ runs"));
    }

    /** With an empty hosts file, no name in a configuration is looked up beyond this machine. */
    private static String fuzz(List<Map.Entry<String, byte[]>> targets, Path scratch) throws IOException {
        Path corpus = Files.createDirectory(scratch.resolve("corpus"));
        String parser = targets.stream().map(Map.Entry::getKey).collect(Collectors.joining(","));
        for (int i = 0; i < targets.size(); i++) {
            byte[] example = targets.get(i).getValue();
            Files.write(
                    corpus.resolve("example" + i),
                    ByteBuffer.allocate(1 + example.length)
                            .put((byte) i)
                            .put(example)
                            .array());
        }
        String output = Processes.run(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=" + (SECONDS < 30 ? 1 : 4),
                "-Xmx512m",
                "-Djdk.net.hosts.file=" + Files.createFile(scratch.resolve("hosts")),
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-Dfuzz.parsers=" + parser,
                "-Dfuzz.scratch=" + scratch,
                "-cp",
                System.getProperty("surefire.test.class.path", System.getProperty("java.class.path")),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Parsers.class.getName(),
                "--instrumentation_includes=io.mibgraft.**",
                "--custom_hook_includes=io.mibgraft.**",
                "--reproducer_path=" + scratch,
                "-seed=1",
                "-timeout=20",
                "-max_total_time=" + SECONDS,
                "-artifact_prefix=" + Project.ROOT.resolve("itests/target/fuzz-" + parser + "-"),
                corpus.toString());
        String end = output.substring(Math.max(0, output.indexOf("== Java Exception")));
        System.out.println(
                parser + ": " + end.lines().reduce((earlier, later) -> later).orElse(""));
        return end;
    }
}
