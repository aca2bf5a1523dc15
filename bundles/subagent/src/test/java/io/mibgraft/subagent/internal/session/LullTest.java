package io.mibgraft.subagent.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LullTest {
    @Test
    void aTaskThatComesJustAfterASetWaitsForTheReadsThatWereHeldBack() {
        try (Strand strand = new Strand()) {
            Lull lull = new Lull(strand, () -> Duration.ofHours(1));
            CompletableFuture<Void> ran = new CompletableFuture<>();
            boolean atOnce = strand.call(() -> {
                lull.setBegan();
                lull.setEnded();
                lull.execute(() -> ran.complete(null));
                return ran.isDone();
            });
            assertThat(atOnce).isFalse();
            assertThat(ran).succeedsWithin(Duration.ofSeconds(40));
        }
    }
}
