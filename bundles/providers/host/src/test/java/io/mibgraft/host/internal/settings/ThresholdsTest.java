package io.mibgraft.host.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdsTest {
    private final List<Fault> faults = new ArrayList<>();

    private Thresholds read(Stream<String> lines) {
        return Thresholds.read(
                lines.map(line -> Directive.parse(line, "snmpd.conf:1").orElseThrow())
                        .toList(),
                faults::add);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            disk                 ; expected disk PATH [KILOBYTES|PERCENT%]
            disk var             ; expected a mount point such as /var, found var
            disk / 10G           ; expected a number from 0 to 2147483647, found 10G
            disk / 101%          ; expected a percentage from 0% to 100%, found 101%
            includeAllDisks all  ; expected a percentage from 0% to 100%, found all
            load 1,5             ; expected a load such as 12 or 1.5, found 1,5
            proc java 1 1 tomcat ; expected proc NAME [MAX [MIN]]
            swap 2147483648      ; expected a number from 0 to 2147483647, found 2147483648
            """)
    void aFaultyLineSaysWhatWasExpectedAndChangesNothing(String line, String reason) {
        assertThat(read(Stream.of(line))).isEqualTo(Thresholds.DEFAULTS);
        assertThat(faults)
                .singleElement()
                .matches(fault -> !fault.isWarning())
                .extracting(Fault::reason)
                .isEqualTo(reason);
    }

    @Test
    void aFaultyLineKeepsItsIndexAndARepeatedOneHasNone() {
        assertThat(read(Stream.of("proc a x", "proc b 4 # web", "proc b", "proc c"))
                        .processes())
                .containsExactly(new Thresholds.ProcessLimit(2, "b", 4, 0), new Thresholds.ProcessLimit(3, "c", 0, 1));
        assertThat(faults).extracting(Fault::isWarning).containsExactly(false, true);
    }

    @Test
    void allDisksWithoutAPercentSignIsFivePercentWithAWarning() {
        assertThat(read(Stream.of("includeAllDisks 10000")).allDisks()).isEqualTo(5);
        assertThat(faults).singleElement().matches(Fault::isWarning);
    }

    @Test
    void thereAreAtMostAThousandDisks() {
        assertThat(read(IntStream.range(0, 1001).mapToObj(i -> "disk /" + i)).disks())
                .hasSize(1000);
        assertThat(faults).extracting(Fault::reason).containsExactly("there are over 1000 such lines");
    }
}
