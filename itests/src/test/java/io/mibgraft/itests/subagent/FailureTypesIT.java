package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.Outcomes.failureOf;
import static io.mibgraft.itests.fixture.Outcomes.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.itests.fixture.Outcomes;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a provider learns of a master's refusals and of its own end. */
class FailureTypesIT extends WithScriptedMaster {
    private static final Notification EVENT = Notification.of(Oid.ZERO_DOT_ZERO);

    @ParameterizedTest
    @EnumSource(
            names = {
                "DUPLICATE_REGISTRATION",
                "UNSUPPORTED_CONTEXT",
                "REQUEST_DENIED",
                "PROCESSING_ERROR",
                "PARSE_ERROR"
            })
    void eachRefusalHasItsReason(AgentxError error) throws IOException {
        open();
        CompletionStage<Void> outcome = local.agentOf(module(1), Map.of()).register(Region.subtree(oid("1")));
        master.answerNext(Body.Response.of(error));
        assertThat(failureOf(outcome).name()).isEqualTo(error.name());
    }

    @Test
    void aNotificationGoesInItsProvidersContextUnlessItNamesOne() throws IOException {
        open();
        Agent agent = local.agentOf(module(1), Map.of(MibProvider.CONTEXT, "blue"));
        agent.send(EVENT);
        agent.send(EVENT.inContext(""));
        assertThat(master.answerNext(Body.Response.OK).context().text()).isEqualTo("blue");
        assertThat(master.answerNext(Body.Response.OK).context()).isEqualTo(DEFAULT);
    }

    @Test
    void aNotificationIsSentOnceMoreAfterABrokenConnection() throws IOException {
        open();
        CompletionStage<Void> outcome = local.subagent.notifier().send(EVENT);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(master.read().body()).isInstanceOf(Body.Notify.class);
            master.hangUp();
            master.accept();
        }
        assertThat(failureOf(outcome)).isEqualTo(Reason.DISCONNECTED);
    }

    @Test
    void whatIsPendingWhenTheSubagentStopsIsDisconnected() {
        Agent agent = local.agentOf(module(1), Map.of());
        List<CompletionStage<?>> pending =
                List.of(agent.send(EVENT), agent.allocateNewIndex(oid("1"), Syntax.INTEGER32));
        local.close();
        assertThat(pending).map(Outcomes::failureOf).containsOnly(Reason.DISCONNECTED);
        assertThat(List.of(agent.send(EVENT), agent.addCapabilities(oid("1"), "")))
                .map(Outcomes::failureOf)
                .containsOnly(Reason.DISCONNECTED);
    }

    @Test
    void aCallbackThatBlocksDoesNotHoldUpTheSession() throws IOException {
        open();
        CompletableFuture<Void> release = new CompletableFuture<>();
        CompletionStage<Void> blocked = local.subagent.notifier().send(EVENT).thenRun(release::join);
        CompletionStage<Void> other = local.subagent.notifier().send(EVENT);
        master.answerNext(Body.Response.OK);
        master.answerNext(Body.Response.OK);
        resultOf(other);
        assertThat(blocked.toCompletableFuture()).isNotDone();
        release.complete(null);
    }
}
