package io.mibgraft.example.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Syntax;
import io.mibgraft.testkit.MibTester;
import org.junit.jupiter.api.Test;

class LimitMibTest {
    @Test
    void theMarksMoveTogether() {
        try (MibTester limits = MibTester.of(new LimitMib())) {
            assertThatThrownBy(() -> limits.set("limitLowMark", 90)).hasMessageContaining("inconsistentValue");
            limits.set(limits.bind("limitLowMark", 90), limits.bind("limitHighMark", 95));
            assertThat(limits.get("limitLowMark", Syntax.INTEGER32)).isEqualTo(90);
            assertThat(limits.walk()).hasSize(4);
        }
    }
}
