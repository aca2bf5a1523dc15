package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Subtree;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.ScriptedSubagent;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines of snmpd.conf, with snmpd beside the master on the same file. */
class DirectivesIT extends WithMaster {
    private static final String UP_TIME = "1.3.6.1.2.1.1.3.0";

    private Object same(Function<String, ?> question, String... lines) throws IOException {
        master.configure(lines);
        try (Snmpd snmpd = new Snmpd().start(lines)) {
            Object answer = question.apply(master.endpoint);
            assertThat(answer).isEqualTo(question.apply(snmpd.endpoint));
            return answer;
        }
    }

    @ParameterizedTest
    @CsvSource({
        ".1.3.6.1.2.1.1.4.0 ff:00, .1.3.6.1.2.1.1.5.0",
        ".1.3.6.1.2.1.1.4.0.0.0 ff:00, .1.3.6.1.2.1.1.4.0",
        ".1.3.6.1.2.1.1.0.0 fe:80, .1.3.6.1.2.1.1.9.1.2.1"
    })
    void aMaskThatHidesNamesWithoutEndIsJumped(String excluded, String next) throws IOException {
        assertThat(same(
                        agent -> Client.v2c(agent, "c").next(UP_TIME).replaceFirst(" .*", ""),
                        "rocommunity c default -V v",
                        "view v included .1",
                        "view v excluded " + excluded))
                .isEqualTo(next);
    }

    @ParameterizedTest
    @CsvSource({"maxGetbulkResponses 10, 10", "maxGetbulkRepeats 3, 6", "maxGetbulkResponses -1, 16"})
    void aGetBulkKeepsToItsLimits(String line, long expected) throws IOException {
        assertThat(same(
                        agent -> Client.v2c(agent, "public")
                                .with("-Cr8")
                                .run("snmpbulkget", UP_TIME, UP_TIME)
                                .lines()
                                .count(),
                        line))
                .isEqualTo(expected);
    }

    @Test
    void aBackslashEscapesAndTheLaterUserWins() throws IOException {
        assertThat(same(
                        agent -> Stream.of("oldphrase", "pass$word1")
                                .map(phrase -> Client.v2c(agent, "two words")
                                        .with("-v3", "-u", "u", "-l", "authNoPriv", "-a", "SHA", "-A", phrase)
                                        .get(UP_TIME)
                                        .startsWith("Timeticks"))
                                .toList(),
                        "createUser u SHA oldphrase",
                        "createUser u SHA pass\\$word1",
                        "rouser u"))
                .isEqualTo(List.of(false, true));
    }

    @Test
    void anUnknownGroupKeepsOnlyTheAgentxSocketShut() throws IOException {
        master.configure("agentXPerms 0660 0755 root no-such-group");
        assertThat(client.get(UP_TIME)).startsWith("Timeticks");
        assertThat(master.socket).doesNotExist();
        assertThat(local.log()).contains("agentXPerms names no-such-group");
    }

    @Test
    void rootIsNotKeptInSilence() {
        List<String> command =
                new ArrayList<>("root".equals(System.getProperty("user.name")) ? List.of() : List.of("unshare", "-r"));
        command.addAll(Processes.java(DirectivesIT.class));
        assertThat(Processes.run(Map.of(), command))
                .contains("agentuser: a JVM cannot give up root; start as that user");
    }

    public static void main(String[] none) throws IOException {
        try (LocalMaster root = new LocalMaster()) {
            root.configure("agentuser nobody");
        }
    }

    @Test
    void aLongSearchLetsOtherManagersThrough() throws IOException {
        master.configure(
                "rocommunity c default -V v",
                "view v included .1",
                "view v excluded ." + oid("1.0.0") + " "
                        + wildcardAt(Oid.parse(oid("1")).size()));
        AtomicLong reads = new AtomicLong();
        AtomicBoolean ended = new AtomicBoolean();
        Oid root = Oid.parse(oid("1"));
        serve(LocalSubagent.module(1).subtree(root, new Subtree() {
            @Override
            public Value get(Oid name) {
                return Value.NO_SUCH_INSTANCE;
            }

            @Override
            public Optional<VarBind> next(Oid name) {
                reads.incrementAndGet();
                long row = name.size() > root.size() ? name.arc(root.size()) + 1 : 1;
                return Optional.of(new VarBind(root.append(row, ended.get() ? 1 : 0), new Value.Integer32(0)));
            }
        }));
        CompletableFuture<String> search =
                CompletableFuture.supplyAsync(() -> master.as("c").next(oid("1.1.0")));
        Eventually.until(() -> reads.get() > 1000 || search.isDone());
        assertThat(client.get(UP_TIME)).startsWith("Timeticks");
        assertThat(search).isNotDone();
        ended.set(true);
        assertThat(search.join()).endsWith(".1 = INTEGER: 0");
    }

    private static String wildcardAt(int arc) {
        return HexFormat.ofDelimiter(":")
                .formatHex(ByteBuffer.allocate(4).putInt(~(1 << (31 - arc))).array());
    }

    @Test
    void aSourceFilterKeepsSubagentsOutToo() throws IOException {
        int port = Processes.freePort();
        String socket = "agentXSocket tcp:127.0.0.1:" + port;
        master.configure(socket);
        try (ScriptedSubagent earlier = new ScriptedSubagent(port, 0)) {
            assertThat(earlier.opened.isOk()).isTrue();
            master.configure(socket, "sourceFilterType blocklist", "sourceFilterAddress 127.0.0.1");
            Eventually.until(() -> master.master.view().getSessions().isEmpty());
            assertThatThrownBy(() -> new ScriptedSubagent(port, 0).close()).isInstanceOf(IOException.class);
            assertThat(local.log()).contains("is turned away: sourceFilterType keeps it out");
        }
    }
}
