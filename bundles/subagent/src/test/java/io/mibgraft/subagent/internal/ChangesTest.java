package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Regions and capabilities that come and go while the master has yet to answer, or to be answered. */
class ChangesTest extends WithScriptedMaster {
    /** A getter that returns what the test gives it, when the test does. */
    private record Slow(CompletableFuture<Void> called, CompletableFuture<String> result) {
        Slow() {
            this(new CompletableFuture<>(), new CompletableFuture<>());
        }

        MibBuilder in(MibBuilder module) {
            return module.scalar(1, "slow", Syntax.DISPLAY_STRING, () -> {
                called.complete(null);
                return result.join();
            });
        }
    }

    @BeforeEach
    void connect() {
        open("providerTimeout", "120000", "requestTimeout", "120000");
    }

    private static Region region(long arc) {
        return Region.subtree(EXAMPLE.append(arc));
    }

    private Body grant() {
        return master.answerNext(Body.Response.OK);
    }

    private Agent agentIn(String context) {
        return agentOf(module(1).register(List.of()), Map.of(MibProvider.CONTEXT, context));
    }

    private void get(Slow getter) {
        master.send(master.pdu(7, new Body.Get(DEFAULT, List.of(oid("1.1.0")))));
        resultOf(getter.called());
    }

    private Value answer() {
        Body.Response response = (Body.Response) master.read().body();
        assertThat(response.isOk()).as(response.errorName()).isTrue();
        return response.varBinds().get(0).value();
    }

    @Test
    void aRegionIsRegisteredInItsTurnThoughOthersKeepLeaving() {
        Agent agent = agentIn("");
        agent.register(region(1));
        agent.register(region(2));
        grant();
        Pdu outstanding = master.read();
        agent.unregister(region(1));
        agent.register(region(3));
        agent.unregister(region(2));
        subagent.runtime().getProviders(); // is answered after those calls
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(List.of(grant(), grant(), grant()))
                .containsExactly(
                        new Body.Unregister(DEFAULT, 127, region(1)),
                        new Body.Register(DEFAULT, 0, 127, region(3)),
                        new Body.Unregister(DEFAULT, 127, region(2)));
    }

    @Test
    void aSuccessorTakesOverARegionThatIsGrantedAfterItsPredecessorHasLeft() {
        Subagent.Published leaving = publish(text(1, "old"));
        Pdu outstanding = master.read();
        leaving.withdraw();
        resultOf(publish(text(1, "new")).started());
        resultOf(publish(text(2, "next")).started());
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(grant()).isEqualTo(new Body.Register(DEFAULT, 0, 127, region(2)));
    }

    @Test
    void aReadThatWaitsInARegionIsAnsweredBeforeItsUnregister() {
        Slow getter = new Slow();
        Agent agent = agentOf(getter.in(module(1)), Map.of());
        grant();
        get(getter);
        agent.unregister(region(1));

        assertThat(answer()).isEqualTo(Value.NO_SUCH_OBJECT);
        assertThat(grant()).isInstanceOf(Body.Unregister.class);
        getter.result().complete("late");
    }

    @Test
    void aReadThatHasPassedToASuccessorIsNotFailedByThePredecessor() {
        Slow old = new Slow();
        Slow successor = new Slow();
        Subagent.Published leaving = serve(old.in(module(1)));
        resultOf(publish(successor.in(module(1))).started());
        get(old);
        leaving.withdraw();
        resultOf(successor.called());
        old.result().completeExceptionally(new IllegalStateException("its bundle has stopped"));
        until(() -> log().contains("its bundle has stopped"));
        successor.result().complete("new");

        assertThat(answer()).isEqualTo(OctetString.of("new"));
    }

    @Test
    void capabilitiesThatAreOnTheirWayAreAddedAgainAfterARemovalInAnotherContext() {
        Agent blue = agentIn("blue");
        blue.addCapabilities(EXAMPLE, "Blue");
        grant();
        CompletionStage<Void> added = agentIn("green").addCapabilities(EXAMPLE, "Green");
        Pdu outstanding = master.read();
        blue.removeCapabilities(EXAMPLE);
        subagent.runtime().getProviders(); // is answered after that call
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(List.of(grant(), grant(), grant()))
                .containsExactly(
                        new Body.RemoveAgentCaps(OctetString.of("blue"), EXAMPLE),
                        new Body.RemoveAgentCaps(OctetString.of("green"), EXAMPLE),
                        outstanding.body());
        resultOf(added);
    }
}
