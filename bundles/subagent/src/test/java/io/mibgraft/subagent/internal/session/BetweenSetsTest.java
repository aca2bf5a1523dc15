package io.mibgraft.subagent.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BetweenSetsTest {
    @Test
    void setsWithoutAPauseHoldATaskUpForTenOfThemAtMost() {
        try (Strand strand = new Strand()) {
            BetweenSets betweenSets = new BetweenSets(strand, () -> Duration.ofHours(1));
            AtomicInteger ended = new AtomicInteger();
            CompletableFuture<Integer> ran = new CompletableFuture<>();
            strand.execute(() -> {
                betweenSets.setBegan();
                betweenSets.execute(() -> ran.complete(ended.get()));
                endAndBeginAgain(strand, betweenSets, ended);
            });
            assertThat(ran)
                    .succeedsWithin(Duration.ofSeconds(40))
                    .satisfies(sets -> assertThat(sets).isBetween(1, 10));
        }
    }

    /** Timers run in the order that they fall due, so the next SET comes before a pause ends. */
    private static void endAndBeginAgain(Strand strand, BetweenSets betweenSets, AtomicInteger ended) {
        ended.incrementAndGet();
        betweenSets.setEnded();
        strand.schedule(Duration.ofNanos(1), () -> {
            betweenSets.setBegan();
            endAndBeginAgain(strand, betweenSets, ended);
        });
    }

    @Test
    void aTaskThatComesJustAfterASetWaitsForTheReadsThatWereHeldBack() {
        try (Strand strand = new Strand()) {
            BetweenSets betweenSets = new BetweenSets(strand, () -> Duration.ofHours(1));
            CompletableFuture<Void> ran = new CompletableFuture<>();
            boolean atOnce = strand.call(() -> {
                betweenSets.setBegan();
                betweenSets.setEnded();
                betweenSets.execute(() -> ran.complete(null));
                return ran.isDone();
            });
            assertThat(atOnce).isFalse();
            assertThat(ran).succeedsWithin(Duration.ofSeconds(40));
        }
    }
}
