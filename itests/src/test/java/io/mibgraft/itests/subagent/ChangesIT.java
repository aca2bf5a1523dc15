package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static io.mibgraft.itests.fixture.Outcomes.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.Subagent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Regions and capabilities that come and go while the master has yet to answer, or to be answered. */
class ChangesIT extends WithScriptedMaster {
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
    void connect() throws IOException {
        open("providerTimeout", "120000", "requestTimeout", "120000");
    }

    private static Region region(long arc) {
        return Region.subtree(EXAMPLE.append(arc));
    }

    private Body grant() throws IOException {
        return master.answerNext(Body.Response.OK);
    }

    private Agent agentIn(String context) {
        return local.agentOf(module(1).register(List.of()), Map.of(MibProvider.CONTEXT, context));
    }

    private void get(Slow getter) throws IOException {
        master.send(master.pdu(7, new Body.Get(DEFAULT, List.of(oid("1.1.0")))));
        resultOf(getter.called());
    }

    private Value answer() throws IOException {
        Body.Response response = (Body.Response) master.read().body();
        assertThat(response.isOk()).as(response.errorName()).isTrue();
        return response.varBinds().get(0).value();
    }

    @Test
    void aRegionIsRegisteredInItsTurnThoughOthersKeepLeaving() throws IOException {
        Agent agent = agentIn("");
        agent.register(region(1));
        agent.register(region(2));
        grant();
        Pdu outstanding = master.read();
        agent.unregister(region(1));
        agent.register(region(3));
        agent.unregister(region(2));
        local.subagent.runtime().getProviders(); // is answered after those calls
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(List.of(grant(), grant(), grant()))
                .containsExactly(
                        new Body.Unregister(DEFAULT, 127, region(1)),
                        new Body.Register(DEFAULT, 0, 127, region(3)),
                        new Body.Unregister(DEFAULT, 127, region(2)));
    }

    @Test
    void aSuccessorTakesOverARegionThatIsGrantedAfterItsPredecessorHasLeft() throws IOException {
        Subagent.Published leaving = local.publish(text(1, "old"));
        Pdu outstanding = master.read();
        leaving.withdraw();
        resultOf(local.publish(text(1, "new")).started());
        resultOf(local.publish(text(2, "next")).started());
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(grant()).isEqualTo(new Body.Register(DEFAULT, 0, 127, region(2)));
    }

    @Test
    void aReadThatWaitsInARegionIsAnsweredBeforeItsUnregister() throws IOException {
        Slow getter = new Slow();
        Agent agent = local.agentOf(getter.in(module(1)), Map.of());
        grant();
        get(getter);
        agent.unregister(region(1));

        assertThat(answer()).isEqualTo(Value.NO_SUCH_OBJECT);
        assertThat(grant()).isInstanceOf(Body.Unregister.class);
        getter.result().complete("late");
    }

    @Test
    void aReadThatHasPassedToASuccessorIsNotFailedByThePredecessor() throws IOException {
        Slow old = new Slow();
        Slow successor = new Slow();
        Subagent.Published leaving = serve(old.in(module(1)));
        resultOf(local.publish(successor.in(module(1))).started());
        get(old);
        leaving.withdraw();
        resultOf(successor.called());
        old.result().completeExceptionally(new IllegalStateException("its bundle has stopped"));
        Eventually.shows(local::log, "its bundle has stopped");
        successor.result().complete("new");

        assertThat(answer()).isEqualTo(OctetString.of("new"));
    }

    @Test
    void capabilitiesThatAreOnTheirWayAreAddedAgainAfterARemovalInAnotherContext() throws IOException {
        Agent blue = agentIn("blue");
        blue.addCapabilities(EXAMPLE, "Blue");
        grant();
        CompletionStage<Void> added = agentIn("green").addCapabilities(EXAMPLE, "Green");
        Pdu outstanding = master.read();
        blue.removeCapabilities(EXAMPLE);
        local.subagent.runtime().getProviders(); // is answered after that call
        master.send(new Pdu(outstanding.header(), Body.Response.OK));

        assertThat(List.of(grant(), grant(), grant()))
                .containsExactly(
                        new Body.RemoveAgentCaps(OctetString.of("blue"), EXAMPLE),
                        new Body.RemoveAgentCaps(OctetString.of("green"), EXAMPLE),
                        outstanding.body());
        resultOf(added);
    }
}
