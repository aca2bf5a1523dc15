package io.mibgraft.conf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplittingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rocommunity two\\ words "a b" | two words,a b
            createUser u SHA pass\\$word1 | u,SHA,pass$word1
            "view"v excluded .1 | v,excluded,.1
            trap2sink host "a\\b" | host,"a\\b"
            access g "" any | g,"",any
            includeFile C:\\snmp\\a.conf # why | C:\\snmp\\a.conf
            """)
    void eachDirectiveIsSplitAsInSnmpd(String line, String words) {
        assertThat(Directive.parse(line, "").orElseThrow().words()).containsExactly(words.split(",", -1));
    }

    @Test
    void aKeyOfTheSettingsKeepsItsBackslashes() {
        assertThat(Directive.parse("rocommunity a\\b", "")
                        .orElseThrow()
                        .asSetting()
                        .words())
                .containsExactly("a\\b");
    }
}
