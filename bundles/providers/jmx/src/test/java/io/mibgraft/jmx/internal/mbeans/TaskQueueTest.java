package io.mibgraft.jmx.internal.mbeans;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TaskQueueTest {
    @Test
    void aFailureIsAnErrorOnlyUntilTheOwnerHasClosed() throws Exception {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            TaskQueue queue = TaskQueue.connecting();
            queue.execute(() -> {
                throw new NoClassDefFoundError("WhileOpen");
            });
            queue.execute(() -> {
                queue.ownerClosed();
                throw new NoClassDefFoundError("AfterTheClose");
            });
            CompletableFuture.runAsync(() -> {}, queue).get(30, TimeUnit.SECONDS);
        } finally {
            System.setErr(standardError);
        }
        assertThat(log.toString(UTF_8)).contains("WhileOpen").doesNotContain("AfterTheClose");
    }
}
