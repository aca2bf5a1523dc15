package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static io.mibgraft.itests.fixture.Outcomes.failureOf;
import static io.mibgraft.itests.fixture.Outcomes.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.AllocatedIndex;
import io.mibgraft.api.MibProvider;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Indexes, regions and capabilities that a provider asks snmpd for. */
class AgentIT extends WithSnmpd {
    private static final Oid INDEX = EXAMPLE.append(1, 1, 1, 1);
    private static final String SYS_OR_TABLE = "1.3.6.1.2.1.1.9";

    @Test
    void specificNewAndAnyIndexesAreAllocatedAndReleased() {
        Agent agent = local.agentOf(module(1), Map.of());
        AllocatedIndex<Integer> seven = resultOf(agent.allocateIndex(INDEX, Syntax.INTEGER32, 7));
        assertThat(failureOf(agent.allocateIndex(INDEX, Syntax.INTEGER32, 7))).isEqualTo(Reason.INDEX_NONE_AVAILABLE);
        assertThat(resultOf(agent.allocateAnyIndex(INDEX, Syntax.INTEGER32)).value())
                .isNotEqualTo(7);
        resultOf(seven.release());
        assertThat(failureOf(seven.release())).isEqualTo(Reason.INDEX_NOT_ALLOCATED);
        assertThat(resultOf(agent.allocateNewIndex(INDEX, Syntax.INTEGER32)).value())
                .isGreaterThan(7);
        assertThat(resultOf(agent.allocateIndex(INDEX, Syntax.INTEGER32, 7)).value())
                .isEqualTo(7);
    }

    @Test
    void anIndexIsClaimedAgainAfterAReconnectionAndItsLossIsTold() {
        Agent agent = local.agentOf(module(1), Map.of());
        AllocatedIndex<Integer> taken = resultOf(agent.allocateAnyIndex(INDEX, Syntax.INTEGER32));
        AllocatedIndex<Integer> kept = resultOf(agent.allocateAnyIndex(INDEX, Syntax.INTEGER32));
        local.connect(snmpd.folder.resolve("away"));
        snmpd.kill();
        snmpd.start();
        try (LocalSubagent other = new LocalSubagent().connect(snmpd.socket)) {
            Agent rival = other.agentOf(module(1), Map.of());
            resultOf(rival.allocateIndex(INDEX, Syntax.INTEGER32, taken.value()));
            local.connect(snmpd.socket);
            assertThat(resultOf(taken.lost()).reason()).isEqualTo(Reason.INDEX_NONE_AVAILABLE);
            serve(module(2));
            assertThat(failureOf(rival.allocateIndex(INDEX, Syntax.INTEGER32, kept.value())))
                    .isEqualTo(Reason.INDEX_NONE_AVAILABLE);
            assertThat(kept.lost().toCompletableFuture()).isNotDone();
        }
    }

    @Test
    void regionsComeAndGoAtRunTime() {
        Region region = Region.instance(EXAMPLE.append(1, 1, 0));
        Agent agent = local.agentOf(text(1, "later").register(List.of()), Map.of());
        assertThat(failureOf(agent.unregister(region))).isEqualTo(Reason.UNKNOWN_REGISTRATION);
        resultOf(agent.register(region));
        assertThat(client.get(oid("1.1.0"))).contains("later");
        assertThat(failureOf(agent.register(region))).isEqualTo(Reason.DUPLICATE_REGISTRATION);
        try (LocalSubagent other = new LocalSubagent().connect(snmpd.socket)) {
            assertThat(failureOf(other.agentOf(module(1), Map.of()).register(region)))
                    .isEqualTo(Reason.DUPLICATE_REGISTRATION);
        }
        resultOf(agent.unregister(region));
        assertThat(client.get(oid("1.1.0"))).contains("No Such");
    }

    @Test
    void capabilitiesComeAndGoWithTheirProviderAndReturnWithTheMaster() {
        Subagent.Published published = local.publish(module(1).capabilities(EXAMPLE.append(1), "Declared"));
        Eventually.shows(() -> client.walk(SYS_OR_TABLE), "\"Declared\"");
        Agent agent = local.agentOf(module(2), Map.of());
        assertThat(failureOf(agent.addCapabilities(EXAMPLE.append(1), "Twice")))
                .isEqualTo(Reason.DUPLICATE_CAPABILITIES);
        assertThat(failureOf(agent.removeCapabilities(EXAMPLE.append(1)))).isEqualTo(Reason.UNKNOWN_CAPABILITIES);
        resultOf(agent.addCapabilities(EXAMPLE.append(2), "Added"));

        snmpd.kill();
        snmpd.start();
        Eventually.shows(() -> client.walk(SYS_OR_TABLE), "\"Added\"");
        published.withdraw();
        resultOf(agent.removeCapabilities(EXAMPLE.append(2)));
        assertThat(client.walk(SYS_OR_TABLE)).isNotEmpty().noneMatch(line -> line.contains(Project.EXAMPLE));
    }

    @Test
    void removingCapabilitiesInOneContextLeavesThoseOfOthers() {
        Agent blue = local.agentOf(module(1), Map.of(MibProvider.CONTEXT, "blue"));
        resultOf(blue.addCapabilities(EXAMPLE, "Blue"));
        resultOf(local.agentOf(module(1), Map.of(MibProvider.CONTEXT, "green")).addCapabilities(EXAMPLE, "Green"));
        resultOf(local.agentOf(module(1), Map.of()).addCapabilities(EXAMPLE, "Plain"));
        resultOf(blue.removeCapabilities(EXAMPLE));
        serve(module(2)); // is registered after all that the removal brings about
        assertThat(client.walk(SYS_OR_TABLE).toString())
                .contains("Green", "Plain")
                .doesNotContain("Blue");
    }
}
