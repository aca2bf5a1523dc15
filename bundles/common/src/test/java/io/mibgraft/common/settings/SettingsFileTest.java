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

    private static SettingsFile file(Map<String, ?> keys) {
        return new SettingsFile("test", Config.class, keys, true);
    }

    @ParameterizedTest
    @CsvSource({"TRUE,False", "yes,NO", "On,off", "1,0", "enabled,disabled", "y,n"})
    void theUsualSpellingsOfABooleanAreRead(String yes, String no) {
        assertThat(file(Map.of("enabled", yes)).flag("enabled")).isTrue();
        assertThat(file(Map.of("ENABLED", no + " ")).flag("enabled")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ture", "2.5", "true # on", "5s", "1,000", "0x10", "4294967297"})
    void anythingElseIsRefusedWithItsKey(String text) {
        SettingsFile file = file(Map.of("enabled", text, "limit", text));
        assertThatThrownBy(() -> file.flag("enabled"))
                .hasMessageStartingWith("enabled: expected")
                .hasMessageContaining(text);
        assertThatThrownBy(() -> file.atLeast(0, "limit"))
                .hasMessageStartingWith("limit: expected")
                .hasMessageContaining(text);
    }

    @Test
    void anEmptyValueIsTheDefaultAndAListIsItsItems() {
        SettingsFile file = file(Map.of("limit", "", "files", new String[] {"a", "b"}));
        assertThat(file.atLeast(0, "limit")).isEqualTo(7);
        assertThat(file.text("files")).isEqualTo("a,b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '\'',
            value = {"' \t a b\u00A0 '|a b", "' \" a \" '|' a '", "'\"a\" \"b\"'|'\"a\" \"b\"'", "'\"'|'\"'"})
    void paddingAndOnePairOfQuotesAreTakenOff(String saved, String meant) {
        assertThat(file(Map.of("files", saved)).text("files")).isEqualTo(meant);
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
