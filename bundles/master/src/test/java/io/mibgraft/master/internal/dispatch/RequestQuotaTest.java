package io.mibgraft.master.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RequestQuotaTest {
    private final RequestQuota quota = new RequestQuota(() -> 1000);

    private int fill(Object responder, boolean prompt) {
        for (int taken = 0; ; taken++) {
            RequestQuota.Place place = quota.forRead(1);
            if (!place.mayAwait(responder, prompt)) {
                return taken;
            }
            place.await(responder);
        }
    }

    @Test
    void aSilentSubagentGetsHalfOfTheFreeSlots() {
        assertThat(List.of(fill("a", false), fill("b", false), fill("c", false)))
                .containsExactly(500, 250, 125);
    }

    @Test
    void aSubagentThatAnswersIsServedBesideManySilentOnes() {
        IntStream.range(0, 50).forEach(silent -> fill(silent, false));
        assertThat(fill("healthy", true)).isEqualTo(250);
    }

    @Test
    void allTogetherHoldTwiceTheLimitAndOneEach() {
        assertThat(IntStream.range(0, 100).map(each -> fill(each, true)).sum()).isBetween(2000, 2100);
    }
}
