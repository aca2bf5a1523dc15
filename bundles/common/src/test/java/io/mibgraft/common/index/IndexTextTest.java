package io.mibgraft.common.index;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexTextTest {
    @Test
    void aNameIsShortenedOnlyIfItMustBeAndNeverInsideACharacter() {
        assertThat(IndexText.fit("ü".repeat(10), 20)).isEqualTo("ü".repeat(10));
        assertThat(IndexText.fit("ü".repeat(11), 20))
                .matches("ü~\\p{XDigit}{16}")
                .isNotEqualTo(IndexText.fit("ü".repeat(12), 20));
    }
}
