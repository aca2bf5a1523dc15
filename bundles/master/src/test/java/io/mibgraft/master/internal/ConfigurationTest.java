package io.mibgraft.master.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.access.OidNames;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigurationTest {
    private static Configuration withOneFault(String... lines) {
        List<Fault> faults = new ArrayList<>();
        Configuration configuration = new Configuration(
                Stream.of(lines)
                        .flatMap(line -> Directive.parse(line, "a:1").stream())
                        .toList(),
                OidNames.BUILT_IN,
                faults::add);
        assertThat(faults).hasSize(1);
        return configuration;
    }

    @Test
    void aFaultyLineTakesBackWhatAnEarlierOneGaveToSubagents() {
        assertThat(withOneFault("master agentx", "master 0").agentxAddresses()).isEmpty();
        assertThat(withOneFault("agentXPerms 777", "agentXPerms 00600").permissions())
                .isEqualTo(SocketPermissions.OWNER_ONLY);
    }

    @Test
    void aFaultyValueStillMakesItsObjectReadOnly() {
        assertThat(withOneFault("sysLocation " + "x".repeat(256)).system().texts())
                .containsKey("syslocation");
        assertThat(withOneFault("authtrapenable 2 2").authenTraps()).contains(false);
    }
}
