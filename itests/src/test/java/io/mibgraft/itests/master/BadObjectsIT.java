package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One bad object costs its own instance. What comes before it in a walk still arrives. */
class BadObjectsIT extends WithMaster {
    private final CountDownLatch wake = new CountDownLatch(1);
    private final AtomicInteger slowCalls = new AtomicInteger();

    @BeforeEach
    void startMaster() throws IOException {
        master.configure();
    }

    @AfterEach
    void wakeUp() {
        wake.countDown();
    }

    private int slowly() {
        slowCalls.incrementAndGet();
        Processes.unchecked(() -> wake.await(60, TimeUnit.SECONDS));
        return 0;
    }

    private static MibBuilder table(long arc, Function<Integer, Integer> second) {
        return LocalSubagent.module(arc)
                .maxAge(Duration.ofMinutes(1))
                .<Integer>table(
                        1,
                        "poolTable",
                        () -> List.of(1, 2, 3, 4),
                        table -> table.index(1, "poolId", Syntax.INTEGER32, id -> id)
                                .column(2, "poolSize", Syntax.INTEGER32, id -> id)
                                .column(3, "poolLoad", Syntax.INTEGER32, second));
    }

    @Test
    void aGetBulkReturnsWhatWasReadBeforeAGetterThrew() {
        serve(LocalSubagent.text(1, "healthy"));
        serve(table(2, id -> 6 / (id - 3)));
        assertThat(client.with("-Cr50").run("snmpbulkget", Project.EXAMPLE).lines())
                .hasSize(7)
                .startsWith("." + oid("1.1.0") + " = STRING: \"healthy\"")
                .endsWith("." + oid("2.1.1.3.2") + " = INTEGER: -6");
        assertThat(client.run("snmpbulkget", oid("2.1.1.3.2"))).contains("genError");
        assertThat(local.log()).containsOnlyOnce("gives genErr at " + oid("2.1.1.3.3") + " (poolLoad)");
    }

    @Test
    void readAheadCallsNoOtherObjectAndTheLogBlamesTheSlowOne() {
        MibBuilder module = LocalSubagent.module(1).maxAge(Duration.ofMinutes(1));
        List.of(1, 2, 3).forEach(arc -> module.scalar(arc, "cheap" + arc, Syntax.INTEGER32, () -> arc));
        serve(module.scalar(4, "slow", Syntax.INTEGER32, this::slowly));
        serve(table(2, id -> slowly()));
        local.connect("embedded", "providerTimeout", "1000");
        Eventually.shows(() -> client.get(oid("2.1.1.2.1")), "INTEGER: 1");
        for (String name : List.of("1", "1.1.0", "1.2.0", "2", "2.1.1.2.1", "2.1.1.2.2", "2.1.1.2.3")) {
            assertThat(client.next(oid(name))).contains("INTEGER");
        }
        assertThat(slowCalls).hasValue(0);
        assertThat(client.run("snmpbulkget", oid("1")).lines())
                .hasSize(3)
                .endsWith("." + oid("1.3.0") + " = INTEGER: 3");
        assertThat(local.log())
                .containsOnlyOnce("gives genErr")
                .contains(oid("1.4.0") + " (slow): no answer within 1000 ms");
    }

    @Test
    void theRowsBeforeASlowOneDoNotWaitForIt() {
        serve(table(1, id -> id == 4 ? slowly() : id));
        for (String name : List.of("1.1.1.3", "1.1.1.3.1", "1.1.1.3.2")) {
            assertThat(client.next(oid(name))).contains("INTEGER");
        }
        wake.countDown();
        assertThat(client.next(oid("1.1.1.3.3"))).endsWith(".4 = INTEGER: 0");
        assertThat(slowCalls).hasValue(1);
    }
}
