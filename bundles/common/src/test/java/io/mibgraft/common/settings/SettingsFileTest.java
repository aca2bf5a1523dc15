package io.mibgraft.common.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    @interface Config {
        boolean enabled() default true;

        int limit() default 7;

        String files() default "";
    }

    private static SettingsFile<Config> file(Map<String, ?> keys) {
        return new SettingsFile<>("test", Config.class, keys, true);
    }

    @ParameterizedTest
    @CsvSource({"TRUE,False", "yes,NO", "On,off", "1,0", "enabled,disabled", "y,n"})
    void theUsualSpellingsOfABooleanAreRead(String yes, String no) {
        assertThat(file(Map.of("enabled", yes)).get("enabled", Config::enabled)).isTrue();
        assertThat(file(Map.of("ENABLED", no + " ")).get("enabled", Config::enabled))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ture", "2.5", "true # on", "5s", "1,000", "0x10", "4294967297"})
    void anythingElseIsRefusedWithItsKey(String text) {
        SettingsFile<Config> file = file(Map.of("enabled", text, "limit", text));
        assertThatThrownBy(() -> file.get("enabled", Config::enabled))
                .hasMessageStartingWith("enabled: expected")
                .hasMessageContaining(text);
        assertThatThrownBy(() -> file.get("limit", Config::limit))
                .hasMessageStartingWith("limit: expected")
                .hasMessageContaining(text);
    }

    @Test
    void anEmptyValueIsTheDefaultAndAListIsItsItems() {
        SettingsFile<Config> file = file(Map.of("limit", "", "files", new String[] {"a", "b"}));
        assertThat(file.get("limit", Config::limit)).isEqualTo(7);
        assertThat(file.get("files", Config::files)).isEqualTo("a,b");
    }

    @Test
    void onlyTheFrameworksOwnKeysAreDropped() {
        List<String> users = List.of("component.arc", "felix.arc", "osgi.arc", "service.description", "x.target");
        Map<String, String> keys = new HashMap<>();
        Stream.of(
                        users,
                        List.of(
                                "service.pid",
                                "service.factoryPid",
                                "component.id",
                                "component.name",
                                "felix.fileinstall.filename",
                                "osgi.ds.satisfying.condition.target",
                                "Transport.target"))
                .flatMap(List::stream)
                .forEach(key -> keys.put(key, "1"));
        assertThat(file(keys).others().keySet()).containsExactlyElementsOf(users);
    }
}
