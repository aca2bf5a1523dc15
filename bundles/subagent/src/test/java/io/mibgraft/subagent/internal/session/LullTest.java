package io.mibgraft.subagent.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LullTest {
    @Test
    void setsWithoutAPauseHoldATaskUpForTenOfThemAtMost() {
        try (Strand strand = new Strand()) {
            Lull lull = new Lull(strand, () -> Duration.ofHours(1));
            AtomicInteger ended = new AtomicInteger();
            CompletableFuture<Integer> ran = new CompletableFuture<>();
            strand.execute(() -> {
                lull.setBegan();
                lull.execute(() -> ran.complete(ended.get()));
                endAndBeginAgain(strand, lull, ended);
            });
            assertThat(ran)
                    .succeedsWithin(Duration.ofSeconds(40))
                    .satisfies(sets -> assertThat(sets).isBetween(1, 10));
        }
    }

    /** Timers run in the order that they fall due, so the next SET comes before a pause ends. */
    private static void endAndBeginAgain(Strand strand, Lull lull, AtomicInteger ended) {
        ended.incrementAndGet();
        lull.setEnded();
        strand.schedule(Duration.ofNanos(1), () -> {
            lull.setBegan();
            endAndBeginAgain(strand, lull, ended);
        });
    }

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
