package io.mibgraft.alarms.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.runtime.AlarmRuntime.RuleStatus;
import io.mibgraft.subagent.internal.Subagent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Which rules are in force as files come, change and go. */
class AlarmEngineTest {
    private static final String DASH = "io.mibgraft.alarms-x";
    private static final String TILDE = "io.mibgraft.alarms~x";

    private final Subagent subagent = new Subagent();
    private final AlarmEngine engine = new AlarmEngine(
            new AlarmHost(
                    subagent.runtime(),
                    subagent.notifier(),
                    provider -> () -> {},
                    Path.of(""),
                    Optional.empty(),
                    Optional.empty()),
            Map.of(),
            Duration.ZERO);

    @AfterEach
    void stop() {
        engine.close();
        subagent.close();
    }

    private List<String> rules() {
        return engine.rules().stream().map(RuleStatus::name).toList();
    }

    @Test
    void twoFilesOfOneNameKeepTheirOwnRules() {
        engine.update(DASH, Map.of("a.when", "n > 1", "both.when", "n > 3"));
        engine.update(TILDE, Map.of("b.when", "n > 2", "both.when", "n > 3"));
        assertThat(rules()).containsExactly("x/a", "x/b", "x/both");
        engine.update(TILDE, Map.of("a.when", "n > 9"));
        assertThat(rules()).as("a second rule x/a is refused").containsExactly("x/a", "x/b", "x/both");
        engine.remove(DASH);
        assertThat(rules()).containsExactly("x/b", "x/both");
    }

    @Test
    void aFaultySaveKeepsTheRulesThoughTheEditorEmptiedTheFileFirst() {
        engine.update(DASH, Map.of("a.when", "n > 1"));
        engine.update("emptied", Map.of("b.when", "n > 1"));
        synchronized (engine) { // No grace ends before all three changes are made.
            engine.update(DASH, Map.of());
            engine.update(DASH, Map.of("a.when", "n >"));
            engine.update("emptied", Map.of());
        }
        await().until(() -> !rules().contains("emptied/b"));
        assertThat(rules()).containsExactly("x/a");
    }
}
