package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static io.mibgraft.itests.fixture.Outcomes.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Region;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However changes overtake each other, snmpd ends up with what is desired. */
class ChurnIT extends WithSnmpd {
    private static final List<String> CONTEXTS = List.of("", "blue", "green");

    /** A region, or a row of sysORTable, in one of the contexts. */
    private record Item(boolean region, int context, int arc) {
        CompletionStage<Void> change(Agent agent, boolean wanted) {
            if (region) {
                Region subtree = Region.subtree(EXAMPLE.append(1, arc));
                return wanted ? agent.register(subtree) : agent.unregister(subtree);
            }
            return wanted
                    ? agent.addCapabilities(EXAMPLE.append(arc), toString())
                    : agent.removeCapabilities(EXAMPLE.append(arc));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2741})
    void afterRandomChangesSnmpdHoldsExactlyWhatIsDesired(long seed) {
        Random random = new Random(seed);
        List<Agent> agents = CONTEXTS.stream()
                .map(context -> local.agentOf(module(1).register(List.of()), Map.of(MibProvider.CONTEXT, context)))
                .toList();
        Set<Item> desired = new HashSet<>();
        List<CompletionStage<?>> outcomes = new ArrayList<>();
        for (int change = 0; change < 300; change++) {
            Item item = new Item(random.nextBoolean(), random.nextInt(agents.size()), 1 + random.nextInt(3));
            boolean wanted = !desired.remove(item) && desired.add(item);
            outcomes.add(item.change(agents.get(item.context()), wanted).exceptionally(withdrawnMeanwhile -> null));
            if (random.nextInt(20) == 0) {
                resultOf(outcomes.get(random.nextInt(outcomes.size())));
            }
        }
        outcomes.forEach(outcome -> resultOf(outcome));
        serve(module(2)); // is registered after all that the changes bring about

        assertThat(snmpd.priorities())
                .hasSize(1 + (int) desired.stream().filter(Item::region).count());
        assertThat(client.walk("1.3.6.1.2.1.1.9.1.3").stream()
                        .filter(row -> row.contains("Item["))
                        .map(row -> row.replaceFirst(".*\"(.*)\"", "$1")))
                .containsExactlyInAnyOrderElementsOf(desired.stream()
                        .filter(item -> !item.region())
                        .map(Item::toString)
                        .toList());
        assertThat(local.log()).doesNotContain("WARN", "ERROR");
    }
}
