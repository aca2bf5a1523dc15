package io.mibgraft.itests.master;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.MibProvider;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.example.tenants.TenantMib;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.ScriptedSubagent;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The master's part of RFC 2741, against subagents that the test plays. */
class AgentxSideIT extends WithMaster {
    private static final OctetString DEFAULT = OctetString.EMPTY;

    private final int port = Processes.freePort();
    private final List<ScriptedSubagent> subagents = new ArrayList<>();
    private final ExecutorService managers = Executors.newCachedThreadPool();

    @BeforeEach
    void start() throws IOException {
        master.configure("agentXSocket tcp:127.0.0.1:" + port, "agentXTimeout 50", "rocommunity mib2 127.0.0.1 mib-2");
    }

    @AfterEach
    void stop() throws IOException {
        managers.shutdownNow();
        for (ScriptedSubagent subagent : subagents) {
            subagent.close();
        }
    }

    private ScriptedSubagent open(int timeout) throws IOException {
        ScriptedSubagent subagent = new ScriptedSubagent(port, timeout);
        subagents.add(subagent);
        return subagent;
    }

    private ScriptedSubagent owning(Region region, int priority) throws IOException {
        ScriptedSubagent subagent = open(0);
        assertThat(subagent.ask(new Body.Register(DEFAULT, 0, priority, region)).isOk())
                .isTrue();
        return subagent;
    }

    private ScriptedSubagent owning(long arc) throws IOException {
        return owning(Region.subtree(EXAMPLE.append(arc)), 127);
    }

    private static VarBind number(String underExample, int value) {
        return new VarBind(Oid.parse(oid(underExample)), new Value.Integer32(value));
    }

    private static Body.Response values(VarBind... varBinds) {
        return Body.Response.of(List.of(varBinds));
    }

    @Test
    void aSearchGoesToTheAuthoritativeRegionAndBackToTheEnclosingOne() throws Exception {
        ScriptedSubagent outer = owning(1);
        owning(Region.subtree(EXAMPLE.append(1, 5)), 200);
        ScriptedSubagent inner = owning(Region.subtree(EXAMPLE.append(1, 5)), 100);
        Future<String> answer = managers.submit(() -> client.next(oid("1.4")));
        assertThat(outer.answerNext(values(number("1.5.1", 666))))
                .hasToString("GetNext[context=\"\", ranges=[(" + oid("1.4") + ", " + oid("1.5") + ")]]");
        inner.answerNext(values(new VarBind(EXAMPLE.append(1, 5), Value.END_OF_MIB_VIEW)));
        assertThat(outer.answerNext(values(number("1.6", 6))).toString())
                .contains("[" + oid("1.6") + ", " + oid("2") + ")");
        assertThat(answer.get()).isEqualTo("." + oid("1.6") + " = INTEGER: 6");
    }

    @Test
    void aWrongAnswerNeitherLoopsAWalkNorFreezesTheMaster() throws Exception {
        ScriptedSubagent faulty = owning(1);
        serve(text(2, "beyond"));
        Future<List<String>> walk = managers.submit(() -> client.walk(Project.EXAMPLE));
        assertThat(faulty.answerNext(values(number("1.2", 2)))).isInstanceOf(Body.GetNext.class);
        faulty.answerNext(values(new VarBind(EXAMPLE.append(1, 3), Value.NO_SUCH_INSTANCE)));
        faulty.answerNext(values(number("1.1", 1)));
        assertThat(walk.get()).containsExactly("1.2 = INTEGER: 2", "2.1.0 = STRING: \"beyond\"");

        for (Body.Response wrong :
                List.of(values(), values(number("1.9", 9), number("1.8", 8)), Body.Response.of(AgentxError.NOT_OPEN))) {
            Future<String> get = managers.submit(() -> client.get(oid("2.1.0"), oid("1.1"), oid("1.2")));
            faulty.answerNext(wrong);
            assertThat(get.get()).contains("genError", "Failed object: ." + oid("1.1"));
        }
        assertThat(client.set("1.3.6.1.2.1.1.4.0", "s", "ops")).contains("ops");
    }

    @Test
    void theRegionsTimeoutComesBeforeTheSessionsAndThreeTimeoutsCloseTheSession() throws Exception {
        ScriptedSubagent byRegion = open(50);
        ScriptedSubagent bySession = open(1);
        byRegion.ask(new Body.Register(DEFAULT, 1, 127, Region.subtree(EXAMPLE.append(1))));
        bySession.ask(new Body.Register(DEFAULT, 255, 127, Region.subtree(EXAMPLE.append(2))));
        assertThat(client.get(oid("1.0"))).contains("genError");
        for (int i = 0; i < 3; i++) {
            assertThat(client.get(oid("2.0"))).contains("genError");
            assertThat(bySession.read().body()).isInstanceOf(Body.Get.class);
        }
        assertThat(bySession.read().body()).isEqualTo(new Body.Close(CloseReason.TIMEOUTS));
        assertThat(client.get(oid("2.0"))).contains("No Such Object");

        master.configure("agentXSocket tcp:127.0.0.1:" + port, "agentXTimeout 1");
        owning(3);
        assertThat(client.get(oid("3.0"))).contains("genError");
    }

    @Test
    void readsGoOnDuringAHungSetWhichIsThenUndoneEverywhere() throws Exception {
        AtomicInteger value = new AtomicInteger(1);
        serve(module(2).scalar(1, "value", Syntax.INTEGER32, value::get, value::set));
        ScriptedSubagent slow = owning(1);
        Future<String> set = managers.submit(
                () -> client.with("-t", "0.2", "-r", "100").set(oid("2.1.0"), "i", "2", oid("1.0"), "i", "3"));
        assertThat(slow.answerNext(Body.Response.OK)).isEqualTo(new Body.TestSet(DEFAULT, List.of(number("1.0", 3))));
        Eventually.shows(() -> client.get(oid("2.1.0")), "INTEGER: 2");
        assertThat(client.set("1.3.6.1.2.1.1.4.0", "s", "ops")).contains("ops");

        assertThat(slow.answerNext(Body.Response.of(ErrorStatus.COMMIT_FAILED, 1)))
                .isEqualTo(new Body.CommitSet());
        assertThat(slow.answerNext(Body.Response.OK)).isEqualTo(new Body.UndoSet());
        assertThat(set.get()).contains("commitFailed", "Failed object: ." + oid("1.0"));
        assertThat(client.get(oid("2.1.0"))).isEqualTo("INTEGER: 1");
    }

    @Test
    void capabilitiesAndProvidersAreKeptApartByContext() throws IOException {
        master.attach(local);
        local.publish(new TenantMib.Blue(), Map.of(MibProvider.CONTEXT, "blue"));
        Eventually.shows(() -> master.as("blue").walk("1.3.6.1.2.1.1.9"), "Serves a tenant");
        assertThat(master.as("blue").get(oid("6.1.0"))).contains("Blue Ltd");
        assertThat(client.walk("1").toString()).doesNotContain("Blue Ltd", "Serves a tenant");
        assertThat(open(0).ask(new Body.RemoveAgentCaps(OctetString.of("blue"), EXAMPLE.append(6, 2)))
                        .errorName())
                .isEqualTo("unknownAgentCaps");
    }

    @Test
    void agentxMibShowsASessionAndAManagerCanCloseIt() throws IOException {
        ScriptedSubagent subagent = owning(Region.row(EXAMPLE.append(1), 1, 5, Oid.of(7)), 99);
        assertThat(master.as("mib2").walk("1.3.6.1.2.1.74.1").toString())
                .contains(
                        "2.2.1.3.1 = OID: .1.3.6.1.2.1.100.1.5",
                        "3.2.1.3.1.1 = STRING: \"scripted\"",
                        "OID: ." + oid("1.1.7"),
                        "Gauge32: 9,",
                        "Gauge32: 5,",
                        "Gauge32: 99,");
        client.set("1.3.6.1.2.1.74.1.3.2.1.4.1.1", "i", "2");
        assertThat(subagent.read().body()).isEqualTo(new Body.Close(CloseReason.BY_MANAGER));
        assertThat(client.walk("1.3.6.1.2.1.74.1.4.2")).isEmpty();
    }

    @Test
    void timeSpentWaitingForItsTurnIsNotHeldAgainstASubagent() throws Exception {
        ScriptedSubagent steady = open(3);
        steady.ask(new Body.Register(DEFAULT, 0, 127, Region.subtree(EXAMPLE.append(1))));
        List<Future<String>> answers = IntStream.range(0, 13)
                .mapToObj(n -> managers.submit(() -> client.get(oid("1.0"))))
                .toList();
        for (int i = 0; i < answers.size(); i++) {
            Processes.unchecked(() -> new CountDownLatch(1).await(300, TimeUnit.MILLISECONDS));
            steady.answerNext(values(number("1.0", 1)));
        }
        for (Future<String> answer : answers) {
            assertThat(answer.get()).isEqualTo("INTEGER: 1");
        }
    }

    @Test
    void aResponseWithAnotherSessionOrTransactionIsIgnored() throws IOException {
        ScriptedSubagent subagent = owning(1);
        CompletableFuture<String> get = CompletableFuture.supplyAsync(() -> client.get(oid("1.0")), managers);
        Header asked = subagent.read().header();
        int value = 0;
        for (int[] shift : new int[][] {{1, 0}, {0, 1}, {0, 0}}) {
            subagent.sendBytes(new Codec()
                    .encode(new Pdu(
                            new Header(
                                    asked.sessionId() + shift[0],
                                    asked.transactionId() + shift[1],
                                    asked.packetId(),
                                    asked.order()),
                            values(number("1.0", ++value)))));
        }
        assertThat(get.join()).isEqualTo("INTEGER: 3");
    }

    @ParameterizedTest
    @CsvSource({"UNDO_FAILED, undoFailed", "RESOURCE_UNAVAILABLE, resourceUnavailable", "NO_ERROR, commitFailed"})
    void anUndosErrorIsPassedOn(ErrorStatus undo, String expected) throws IOException {
        ScriptedSubagent subagent = owning(1);
        CompletableFuture<String> set = CompletableFuture.supplyAsync(() -> client.set(oid("1.0"), "i", "1"), managers);
        subagent.answerNext(Body.Response.OK);
        subagent.answerNext(Body.Response.of(ErrorStatus.COMMIT_FAILED, 1));
        subagent.answerNext(Body.Response.of(undo, 1));
        assertThat(set.join()).contains(expected);
    }
}
