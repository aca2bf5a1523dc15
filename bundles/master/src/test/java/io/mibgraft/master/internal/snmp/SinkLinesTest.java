package io.mibgraft.master.internal.snmp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinkLinesTest {
    private final List<Fault> faults = new ArrayList<>();

    private List<SinkSettings> read(String lines) {
        List<Directive> directives = Arrays.stream(lines.split(";", -1))
                .flatMap(line -> Directive.parse(line, "a:1").stream())
                .toList();
        return List.copyOf(SinkLines.read(directives, new RequestRestrictions(directives, faults::add), faults::add)
                .keySet());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trap2sink host                                              | udp:host:162 public 5 PT1S -
            trapcommunity c; informsink tcp:host:1; retries 2           | tcp:host:1 c 2 PT1S -
            trapsess -v2c -c c -r 0 -t .5 -Lo -s 127.0.0.7:9 host       | udp:host:162 c 0 PT0.5S udp:127.0.0.7:0
            trapsess host -d -C i -v 2c -c c                            | udp:host:162 c 5 PT1S -
            trapsess host; defVersion 2c; defCommunity d                | udp:host:162 d 5 PT1S -
            trapsess -c c host; defVersion 2c; defCommunity d           | udp:host:162 c 5 PT1S -
            trap2sink host; clientaddr 127.0.0.7:9; clientaddrUsesPort 1 | udp:host:162 public 5 PT1S udp:127.0.0.7:9
            trap2sink udp6:[::1]; clientaddr 127.0.0.7:0                | udp6:[::1]:162 public 5 PT1S -
            """)
    void optionsComeBeforeDefaults(String lines, String expected) {
        SinkSettings sink = read(lines).get(0);
        SinkSettings.Delivery delivery = sink.delivery();
        assertThat("%s %s %d %s %s"
                        .formatted(
                                sink,
                                sink.community(),
                                delivery.retries(),
                                delivery.timeout(),
                                delivery.source().map(Object::toString).orElse("-")))
                .isEqualTo(expected);
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trapsess -v 2c s3cret host",
                "trap2sink -x s3cret host",
                "trapsess -v 2c -c c -t s3cret host",
                "trapsink host s3cret; disableSNMPv1 yes"
            })
    void aFaultyLineMakesNoSinkAndShowsNoSecret(String lines) {
        assertThat(read(lines)).isEmpty();
        assertThat(faults).singleElement().asString().doesNotContain("s3cret");
    }
}
