package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.Change;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The states of RFC 2741 §7.3.1, and what happens when somebody leaves in each. */
class TransactionTest extends WithScriptedMaster {
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final CountDownLatch gate = new CountDownLatch(1);

    /** A provider that records its phases. The value 1 makes its commit wait for the gate. */
    private Subagent.Published recorder(int arc) {
        return serve(module(arc)
                .scalar(1, "value", Syntax.INTEGER32, () -> 0)
                .writable()
                .transaction(writes -> {
                    calls.add("test" + arc);
                    return new Change() {
                        @Override
                        public void commit() {
                            calls.add("commit" + arc);
                            if (writes.get(0).value(Syntax.INTEGER32) == 1) {
                                passes(gate);
                            }
                        }

                        @Override
                        public void undo() {
                            calls.add("undo" + arc);
                        }

                        @Override
                        public void cleanup() {
                            calls.add("cleanup" + arc);
                        }
                    };
                }));
    }

    private static Body testSet(int... values) {
        return new Body.TestSet(
                DEFAULT,
                IntStream.range(0, values.length)
                        .mapToObj(i -> new VarBind(oid((i + 1) + ".1.0"), new Value.Integer32(values[i])))
                        .toList());
    }

    private void awaitCalls(int cleanups, String... before) {
        until(() -> calls.stream().filter(call -> call.startsWith("cleanup")).count() == cleanups);
        assertThat(calls.stream().filter(call -> !call.startsWith("cleanup"))).containsExactly(before);
    }

    @Test
    void everyPhaseThatIsSentAgainAppliesOnceAndCleanupGetsNoReply() {
        open();
        recorder(1);
        for (Body phase : List.of(testSet(0), new Body.CommitSet(), new Body.UndoSet())) {
            Pdu request = master.pdu(7, phase);
            assertThat(master.ask(request)).isEqualTo(master.ask(request)).isEqualTo(Body.Response.OK);
        }
        master.send(master.pdu(7, new Body.CleanupSet()));
        assertThat(master.ask(new Body.Get(DEFAULT, List.of(oid("1.1.0")))).varBinds())
                .hasSize(1);
        awaitCalls(1, "test1", "commit1", "undo1");
    }

    @Test
    void aLostConnectionUndoesACommitThatWasNotCleanedUp() {
        open();
        recorder(1);
        recorder(2);
        master.ask(testSet(0, 0));
        master.ask(new Body.CommitSet());
        master.hangUp();
        awaitCalls(2, "test1", "test2", "commit1", "commit2", "undo2", "undo1");
    }

    @Test
    void aConnectionLostDuringACommitStopsAndUndoesIt() {
        open();
        recorder(1);
        recorder(2);
        master.ask(testSet(1, 0));
        master.send(master.pdu(7, new Body.CommitSet()));
        until(() -> calls.contains("commit1"));
        master.hangUp();
        master.accept();
        gate.countDown();
        awaitCalls(2, "test1", "test2", "commit1", "undo1");
    }

    @Test
    void aProviderThatLeavesAfterTheTestFailsTheCommitBeforeAnythingChanges() {
        open();
        recorder(1);
        Subagent.Published leaving = recorder(2);
        master.ask(testSet(0, 0));
        leaving.withdraw();
        assertThat(master.ask(new Body.CommitSet()).errorName()).isEqualTo("commitFailed");
        assertThat(master.ask(new Body.UndoSet()).isOk()).isTrue();
        assertThat(master.answerNext(Body.Response.OK)).isInstanceOf(Body.Unregister.class);
        awaitCalls(2, "test1", "test2");
    }

    @Test
    void aProviderThatLeavesDuringTheCommitIsUndoneBeforeItGoes() throws Exception {
        open();
        Subagent.Published leaving = recorder(1);
        recorder(2);
        master.ask(testSet(0, 1));
        master.send(master.pdu(7, new Body.CommitSet()));
        until(() -> calls.contains("commit2"));
        CompletableFuture<List<String>> callsWhenGone = CompletableFuture.supplyAsync(() -> {
            leaving.withdraw();
            return List.copyOf(calls);
        });
        await().until(() -> subagent.runtime().getProviders().size() == 1);
        gate.countDown();
        assertThat(master.read().body()).isEqualTo(Body.Response.of(ErrorStatus.COMMIT_FAILED, 2));
        assertThat(callsWhenGone.get()).contains("undo2", "undo1");
    }

    @Test
    void aCommitThatHangsFailsInTimeAndIsUndoneWhenItReturns() {
        open("providerTimeout", "1000");
        recorder(1);
        recorder(2);
        master.ask(testSet(0, 1));
        master.send(master.pdu(7, new Body.CommitSet()));
        until(() -> calls.contains("commit2"));
        assertThat(master.readWithin(Duration.ofSeconds(1)).body())
                .isEqualTo(Body.Response.of(ErrorStatus.COMMIT_FAILED, 2));
        clock.pass(Duration.ofMillis(1));
        assertThat(master.ask(new Body.UndoSet())).isEqualTo(Body.Response.of(ErrorStatus.UNDO_FAILED, 2));
        assertThat(master.ask(master.pdu(8, testSet(0, 0)))).isEqualTo(Body.Response.of(ErrorStatus.GEN_ERR, 2));
        master.send(master.pdu(8, new Body.CleanupSet()));
        gate.countDown();
        awaitCalls(3, "test1", "test2", "commit1", "commit2", "undo1", "test1", "undo2");
    }

    @Test
    void aNewSessionMayUseTheIdsOfTheLastOnesSet() {
        open();
        recorder(1);
        Pdu test = master.pdu(7, testSet(0));
        master.ask(test);
        master.hangUp();
        master.accept();
        master.answerNext(Body.Response.OK);
        master.ask(test);
        master.ask(new Body.CommitSet());
        master.send(master.pdu(7, new Body.CleanupSet()));
        awaitCalls(2, "test1", "test1", "commit1");
    }

    @Test
    void aSetThatTheMasterNeverEndsHoldsUpNeitherARemovalNorAShutdownForLong() {
        open("providerTimeout", "1000");
        Subagent.Published leaving = recorder(1);
        recorder(2);
        master.ask(testSet(0));
        leaving.withdraw();
        Pdu unregister = master.readWithin(Duration.ofSeconds(3));
        assertThat(unregister.body()).isInstanceOf(Body.Unregister.class);
        master.send(new Pdu(unregister.header(), Body.Response.OK));

        master.ask(master.pdu(
                8, new Body.TestSet(DEFAULT, List.of(new VarBind(oid("2.1.0"), new Value.Integer32(0))))));
        master.ask(master.pdu(8, new Body.CommitSet()));
        subagent.close();
        assertThat(master.readWithin(Duration.ofSeconds(3)).body()).isInstanceOf(Body.Close.class);
        awaitCalls(2, "test1", "test2", "commit2", "undo2");
    }

    @Test
    void aSuccessorTakesARegionOverWithoutAWordToTheMaster() {
        open();
        Subagent.Published leaving = recorder(1);
        master.ask(testSet(0)); // no region is given back before this SET has ended
        leaving.withdraw();
        resultOf(publish(text(1, "new")).started());
        master.send(master.pdu(7, new Body.CleanupSet()));

        recorder(2); // expects its own Register as the next PDU, where an Unregister would come first
        assertThat(master.ask(new Body.Get(DEFAULT, List.of(oid("1.1.0"))))
                        .varBinds()
                        .get(0)
                        .value())
                .isEqualTo(Value.OctetString.of("new"));
        assertThat(subagent.runtime().getProviders())
                .allMatch(provider -> provider.state() == SubagentMXBean.State.REGISTERED);
    }
}
