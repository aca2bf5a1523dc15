package io.mibgraft.subagent.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.AgentxException;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.subagent.internal.provider.Placement;
import io.mibgraft.transport.testing.TestClock;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A subagent whose master and clock the test plays. */
abstract class WithScriptedMaster {
    static final Oid EXAMPLE = Oid.ENTERPRISES.append(32473);
    static final Value.OctetString DEFAULT = Value.OctetString.EMPTY;

    final TestClock clock = new TestClock();
    final Subagent subagent = new Subagent(clock.strand);
    final ScriptedMaster master = new ScriptedMaster(clock);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;

    @BeforeEach
    void keepTheLog() {
        System.setErr(new PrintStream(log, true, UTF_8));
        subagent.addTransport(master, "tcp");
    }

    @AfterEach
    void stop() {
        subagent.close();
        clock.runUntil(Duration.ofHours(1), subagent.closed().toCompletableFuture()::isDone);
        System.setErr(standardError);
    }

    String log() {
        return log.toString(UTF_8);
    }

    void configure(String... keysAndValues) {
        Map<String, Object> settings = new HashMap<>(Map.of("address", "tcp:master:705", "pingInterval", "0"));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            settings.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        subagent.configure(SubagentSettings.of(settings));
    }

    void open(String... settings) {
        configure(settings);
        master.accept();
    }

    Subagent.Published publish(MibBuilder module) {
        return subagent.publish(module::build, Placement.of(Map.of()), "test");
    }

    Subagent.Published serve(MibBuilder module) {
        Subagent.Published published = publish(module);
        assertThat(master.answerNext(Body.Response.OK)).isInstanceOf(Body.Register.class);
        return published;
    }

    /** Publishes a module, and returns its agent. */
    Agent agentOf(MibBuilder module, Map<String, ?> properties) {
        CompletableFuture<Agent> handle = new CompletableFuture<>();
        subagent.publish(
                new MibProvider() {
                    @Override
                    public Mib mib() {
                        return module.build();
                    }

                    @Override
                    public void started(Agent agent) {
                        handle.complete(agent);
                    }
                },
                Placement.of(properties),
                "test");
        return resultOf(handle);
    }

    void until(BooleanSupplier condition) {
        clock.runUntil(ScriptedMaster.MOMENT, condition);
    }

    <T> T resultOf(CompletionStage<T> result) {
        CompletableFuture<T> future = result.toCompletableFuture();
        until(future::isDone);
        return future.join();
    }

    AgentxException.Reason failureOf(CompletionStage<?> result) {
        Throwable failure = resultOf(result.handle((value, thrown) -> thrown));
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        assertThat(cause).isInstanceOf(AgentxException.class);
        return ((AgentxException) cause).reason();
    }

    static Oid oid(String underExample) {
        return EXAMPLE.append(Oid.parse(underExample));
    }

    static MibBuilder module(long arc) {
        return Mib.module("TEST-" + arc + "-MIB", EXAMPLE.append(arc));
    }

    static MibBuilder text(long arc, String text) {
        return module(arc).scalar(1, "text", Syntax.DISPLAY_STRING, () -> text);
    }

    /** Blocks a provider's code until the test opens the latch, and tells whether it did. */
    static boolean passes(CountDownLatch latch) {
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
