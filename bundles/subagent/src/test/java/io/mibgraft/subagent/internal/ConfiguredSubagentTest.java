package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.Mib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConfiguredSubagentTest {
    @Test
    void anEmptiedFileGivesTheDefaultsOnlyAfterTheGrace() {
        try (ConfiguredSubagent configured = new ConfiguredSubagent()) {
            configured.start(Map.of("context", "blue"), report -> {});
            Mib mib = Mib.module("A-MIB", Oid.parse("1.3.9"))
                    .scalar(1, "a", Syntax.INTEGER32, () -> 1)
                    .build();
            configured.offer("a", () -> mib, Map.of(), "test");
            await().until(() -> configured.subagent.runtime().mibs("blue").contains(mib));
            synchronized (configured) { // The grace cannot end in here.
                configured.configure(Map.of("service.pid", SubagentConfig.PID));
                assertThat(configured.subagent.runtime().mibs("blue")).contains(mib);
            }
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> configured.subagent.runtime().mibs("").contains(mib));
        }
    }
}
