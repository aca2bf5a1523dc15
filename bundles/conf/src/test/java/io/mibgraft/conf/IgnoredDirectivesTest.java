package io.mibgraft.conf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoredDirectivesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    rocomunity public            | f:1: rocomunity is no directive of Mibgraft or snmpd; did you mean rocommunity?
    veiw all included .1         | did you mean view?
    rocommunity=s3cret           | f:1: rocommunity=... is no directive of Mibgraft or snmpd; did you mean rocommunity?
    moniter x                    | did you mean monitor?
    frobnicate 1                 | is no directive of Mibgraft or snmpd, and is ignored
    monitor -r 60 x              | is not implemented, and is ignored wherever it stands; write an alarm rule in its place; see docs/alarms.md
    defaultMonitors yes          | see docs/alarms.md
    localCert host               | name the certificates in etc/io.mibgraft.security.cfg; see docs/tls.md
    defDomain snmp udp           | is not implemented, and is ignored wherever it stands
    """)
    void aTypoIsToldFromAWordOfSnmpd(String line, String ending) {
        assertThat(IgnoredDirectives.noteOn(Directive.parse(line, "f:1").orElseThrow())
                        .orElseThrow())
                .endsWith(ending);
        assertThat(IgnoredDirectives.isUnknown(Directive.parse(line, "f:1").orElseThrow()))
                .isEqualTo(!line.matches("(monitor|defaultMonitors|localCert|defDomain) .*"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dontLogTCPWrappersConnects yes",
                "iquerySecName internal",
                "defaultMonitors no",
                "ifXTable .1 14:0",
                "rocommunity public",
                "override x"
            })
    void nothingIsSaidOfWhatAppliesOrMeansNothingHere(String text) {
        Directive line = Directive.parse(text, "f:1").orElseThrow();
        assertThat(IgnoredDirectives.noteOn(line)).isEmpty();
        assertThat(IgnoredDirectives.meantBy(line)).isEmpty();
    }
}
