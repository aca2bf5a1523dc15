package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.MibProvider;
import io.mibgraft.subagent.internal.provider.Placement;
import io.mibgraft.subagent.internal.session.SessionSettings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubagentSettingsTest {
    @Test
    void theDefaultsAreThoseOfTheManual() {
        SessionSettings session = SubagentSettings.of(Map.of()).session();
        assertThat(session.address()).isEmpty();
        assertThat(session.requestTimeout()).hasSeconds(5);
        assertThat(session.maxPduSize()).isEqualTo(1_048_576);
    }

    @Test
    void letterCasePaddingQuotesAndAByteOrderMarkMakeNoDifference() {
        assertThat(SubagentSettings.of(
                        Map.of("ï»¿ADDRESS", "\"/tmp/cafÃ©\" ", "pinginterval", "500\t", "requestTimeout", "")))
                .isEqualTo(SubagentSettings.of(Map.of("address", "/tmp/café", "pingInterval", 500L)))
                .isNotEqualTo(SubagentSettings.of(Map.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "address, localhost:705, address: \"localhost:705\" is not an AgentX address",
        "identifier, 1.3.x, identifier: OID \"1.3.x\"",
        "pingInterval, 5s, pingInterval: expected a whole number",
        "requestTimeout, 0, requestTimeout: expected at least 1"
    })
    void aFaultySettingIsNamed(String key, String value, String message) {
        assertThatThrownBy(() -> SubagentSettings.of(Map.of(key, value))).hasMessageStartingWith(message);
    }

    @Test
    void aUtf16FileIsNamedAsTheCause() {
        assertThatThrownBy(() -> SubagentSettings.of(Map.of("ÿþa\0d\0", ""))).hasMessageContaining("save it as UTF-8");
    }

    @Test
    void aFaultyServicePropertyIsNamed() {
        assertThat(Placement.of(Map.of()).priority()).isEqualTo(127);
        assertThatThrownBy(() -> Placement.of(Map.of(MibProvider.PRIORITY, 256)))
                .hasMessage("agentx.priority is from 1 to 255, found 256");
        assertThatThrownBy(() -> Placement.of(Map.of(MibProvider.CONTEXT, List.of("a", "b"))))
                .hasMessageContaining("agentx.context is one string");
    }
}
