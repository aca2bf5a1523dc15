package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a provider learns of a master's refusals and of its own end. */
class FailureTypesTest extends WithScriptedMaster {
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
    void eachRefusalHasItsReason(AgentxError error) {
        open();
        CompletionStage<Void> outcome = agentOf(module(1), Map.of()).register(Region.subtree(oid("1")));
        master.answerNext(Body.Response.of(error));
        assertThat(failureOf(outcome).name()).isEqualTo(error.name());
    }

    @Test
    void aNotificationGoesInItsProvidersContextUnlessItNamesOne() {
        open();
        Agent agent = agentOf(module(1), Map.of(MibProvider.CONTEXT, "blue"));
        agent.send(EVENT);
        agent.send(EVENT.inContext(""));
        assertThat(master.answerNext(Body.Response.OK).context().text()).isEqualTo("blue");
        assertThat(master.answerNext(Body.Response.OK).context()).isEqualTo(DEFAULT);
    }

    @Test
    void aNotificationIsSentOnceMoreAfterABrokenConnection() {
        open();
        CompletionStage<Void> outcome = subagent.notifier().send(EVENT);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(master.read().body()).isInstanceOf(Body.Notify.class);
            master.hangUp();
            master.accept();
        }
        assertThat(failureOf(outcome)).isEqualTo(Reason.DISCONNECTED);
    }

    @Test
    void whatIsPendingWhenTheSubagentStopsIsDisconnected() {
        Agent agent = agentOf(module(1), Map.of());
        List<CompletionStage<?>> pending =
                List.of(agent.send(EVENT), agent.allocateNewIndex(oid("1"), Syntax.INTEGER32));
        subagent.close();
        assertThat(pending).map(this::failureOf).containsOnly(Reason.DISCONNECTED);
        assertThat(List.of(agent.send(EVENT), agent.addCapabilities(oid("1"), "")))
                .map(this::failureOf)
                .containsOnly(Reason.DISCONNECTED);
    }

    @Test
    void aCallbackThatBlocksDoesNotHoldUpTheSession() {
        open();
        CompletableFuture<Void> release = new CompletableFuture<>();
        CompletionStage<Void> blocked = subagent.notifier().send(EVENT).thenRun(release::join);
        CompletionStage<Void> other = subagent.notifier().send(EVENT);
        master.answerNext(Body.Response.OK);
        master.answerNext(Body.Response.OK);
        resultOf(other);
        assertThat(blocked.toCompletableFuture()).isNotDone();
        release.complete(null);
    }
}
