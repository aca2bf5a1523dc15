package io.mibgraft.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentMXBean.State;
import io.mibgraft.conf.Directive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DoctorTest {
    private static List<String> examine(boolean connected, String region, String... lines) {
        SubagentMXBean.Status status =
                new SubagentMXBean.Status("unix:/run/a", connected, 0, 0, "no socket", 0, 0, 0, 0, 0, 0);
        SubagentMXBean.ProviderStatus provider = new SubagentMXBean.ProviderStatus(
                "A-MIB",
                "a",
                "",
                127,
                State.REGISTERED,
                "",
                List.of(new SubagentMXBean.RegionStatus(region, State.REGISTERED, "")),
                0,
                0,
                0);
        return new Doctor(status, List.of(provider), OidNames.BUILT_IN, "Set:\n    address = ")
                .examine(
                        Optional.of(Arrays.stream(lines)
                                .flatMap(line -> Directive.parse(line, "f:1").stream())
                                .toList()),
                        Optional.empty());
    }

    @Test
    void aProviderWithoutAModuleIsNamedByItsBundle() {
        var status = new SubagentMXBean.Status("unix:/run/a", true, 0, 0, "", 0, 0, 0, 0, 0, 0);
        var failed = new SubagentMXBean.ProviderStatus("", "a", "", 127, State.REFUSED, "why", List.of(), 0, 0, 0);
        Doctor doctor = new Doctor(status, List.of(failed), OidNames.BUILT_IN, "");
        assertThat(doctor.examine(Optional.empty(), Optional.empty())).contains("A provider of a is refused: why");
    }

    @Test
    void aSoundSetUpHasNoFindings() {
        assertThat(examine(true, "1.3.6.1.4.1.32473", "rocommunity s3cret", "rouser u priv .1.3.6"))
                .isEmpty();
    }

    @Test
    void aMissingMasterLineAndAnotherSocketAreFound() {
        assertThat(examine(false, "1.3.9", "rocommunity s3cret", "agentXSocket tcp:705")
                        .toString())
                .contains("no socket", "\n    master agentx", "\n    address = tcp:705");
        assertThat(examine(false, "1.3.9", "rocommunity s3cret", "master agentx", "agentXSocket tcp:705,/run/a"))
                .hasSize(1);
    }

    @Test
    void aViewThatHidesTheSubtreeIsFoundWithTheLineToAdd() {
        assertThat(examine(
                        true,
                        "1.3.9",
                        "view systemonly included .1.3.6.1.2.1.1",
                        "rocommunity s3cret default -V systemonly",
                        "rouser u authpriv -V systemonly"))
                .containsExactly("The view systemonly hides A-MIB. Add:\n    view systemonly included .1.3.9");
    }

    @Test
    void anOidThatHidesTheSubtreeIsFound() {
        assertThat(examine(true, "1.3.9", "rocommunity s3cret default 1.3.6.1.2.1.1"))
                .containsExactly("The rule at f:1 hides A-MIB. Give it an OID above .1.3.9");
    }

    @Test
    void snmpdsOwnLongerRegistrationIsFound() {
        assertThat(examine(true, "1.3.6.1.2.1.1", "rocommunity s3cret"))
                .singleElement()
                .asString()
                .startsWith("snmpd itself has registered");
    }
}
