package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** snmpd uses freed memory if a region goes under a walk, or a region or a session between two phases of a SET. */
class LeavingIT extends WithSnmpd {
    LeavingIT() {
        snmpd.unforgiving();
    }

    enum Departure {
        PROVIDER,
        RECONNECT,
        SETTINGS,
        SUBAGENT
    }

    @ParameterizedTest
    @EnumSource
    void snmpdOutlivesADepartureDuringASlowCommit(Departure departure) {
        AtomicInteger value = new AtomicInteger();
        CompletableFuture<Void> gate = new CompletableFuture<>();
        Subagent.Published published = serve(module(1).scalar(1, "value", Syntax.INTEGER32, value::get, written -> {
            value.set(written);
            gate.join();
        }));
        CompletableFuture<String> answer = CompletableFuture.supplyAsync(() -> client.set(oid("1.1.0"), "i", "7"));
        Eventually.until(() -> value.get() == 7);

        CompletableFuture<Void> left = CompletableFuture.runAsync(
                switch (departure) {
                    case PROVIDER -> published::withdraw;
                    case RECONNECT -> local.subagent.runtime()::reconnect;
                    case SETTINGS -> () -> local.connect(snmpd.socket, "description", "another");
                    case SUBAGENT -> local.subagent::close;
                },
                task -> new Thread(task).start());
        // snmpd sends the CommitSet again after a second, if there still is a session.
        SubagentRuntime runtime = local.subagent.runtime();
        long requests = runtime.getStatus().requests();
        Eventually.until(() -> answer.isDone() || runtime.getStatus().requests() > requests);
        gate.complete(null);
        left.join();

        boolean undone = departure == Departure.PROVIDER;
        assertThat(answer.join()).contains(undone ? "commitFailed" : "INTEGER: 7");
        assertThat(value).hasValue(undone ? 0 : 7);
        boolean gone = undone || departure == Departure.SUBAGENT;
        // A request of the test's own must not cross the departure.
        Eventually.until(
                () -> gone ? snmpd.priorities().isEmpty() : runtime.getStatus().sessionsOpened() == 2);
        Eventually.shows(() -> client.get(oid("1.1.0")), gone ? "No Such Object" : "INTEGER: 7");
        assertThat(snmpd.process().isAlive()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void snmpdOutlivesARemovalUnderAWalk(boolean hanging) {
        AtomicInteger reached = new AtomicInteger();
        CompletableFuture<Void> gate = new CompletableFuture<>();
        List<Integer> rows = IntStream.rangeClosed(1, 200_000).boxed().toList();
        Subagent.Published published = serve(module(1)
                .<Integer>table(
                        1,
                        "rowTable",
                        () -> rows,
                        table -> table.index("rowIndex", Syntax.INTEGER32, row -> row)
                                .column(1, "rowValue", Syntax.INTEGER32, row -> {
                                    reached.set(row);
                                    if (hanging && row == 5000) {
                                        gate.join();
                                    }
                                    return row;
                                })));
        CompletableFuture<String> walk = CompletableFuture.supplyAsync(() -> client.run("snmpbulkwalk", oid("1")));
        Eventually.until(() -> reached.get() >= 5000);

        published.withdraw();
        assertThat(walk.join()).contains("INTEGER: 1000").doesNotContain("Timeout", "genError", "INTEGER: 200000");
        gate.complete(null);
        Eventually.until(() -> !snmpd.process().isAlive() || snmpd.priorities().isEmpty());
        assertThat(snmpd.process().isAlive()).isTrue();
    }
}
