package io.mibgraft.subagent.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class MasterClockTest {
    private int moves;
    private final MasterClock clock = new MasterClock(() -> moves++);

    private void hear(long uptime, long askedAt, long answeredAt) {
        clock.heard(Duration.ofSeconds(uptime), Instant.ofEpochSecond(askedAt), Instant.ofEpochSecond(answeredAt));
    }

    @Test
    void aTimeStampStandsStillUntilTheMasterRestarts() {
        Instant event = Instant.ofEpochSecond(130);
        assertThat(clock.timeStampOf(event)).isZero();
        hear(10, 110, 110);
        assertThat(clock.timeStampOf(event)).hasSeconds(30);
        hear(50, 149, 155);
        assertThat(clock.timeStampOf(event)).hasSeconds(30);
        hear(1, 200, 200);
        assertThat(clock.timeStampOf(event)).isZero();
        assertThat(moves).isEqualTo(2);
    }
}
