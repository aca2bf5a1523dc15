package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** snmpd uses freed memory if a region or a session goes between two phases of a SET, so the subagent lets the SET end first. */
class LeavingIT extends WithSnmpd {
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
        Eventually.shows(() -> client.get(oid("1.1.0")), gone ? "No Such Object" : "INTEGER: 7");
        if (!gone) {
            Eventually.until(() -> runtime.getStatus().sessionsOpened() == 2);
        }
        assertThat(snmpd.process().isAlive()).isTrue();
    }
}
