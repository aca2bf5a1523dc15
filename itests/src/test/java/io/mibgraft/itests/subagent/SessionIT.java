package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static io.mibgraft.itests.fixture.LocalSubagent.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The session and its registrations, against an snmpd that comes and goes. */
class SessionIT extends WithSnmpd {
    private void awaitWalk(String... lines) {
        Eventually.holds(() -> assertThat(client.walk(Project.EXAMPLE)).containsExactly(lines));
    }

    @ParameterizedTest
    @CsvSource({"tcp:127.0.0.1, TCP:localhost", "tcp:127.0.0.1, tcp://127.0.0.1", "tcp6:[::1], tcp6:[::1]"})
    void connectsOverTcp(String listening, String address) {
        int port = Processes.freePort();
        snmpd.kill();
        snmpd.start("agentXSocket " + listening + ":" + port);
        local.connect(address + ":" + port).publish(text(1, "over tcp"));
        awaitWalk("1.1.0 = STRING: \"over tcp\"");
    }

    @Test
    void exactlyTheCurrentProvidersReturnWithTheMaster() {
        snmpd.kill();
        Subagent.Published first = local.publish(text(1, "first"));
        local.publish(text(2, "second"));
        local.publish(text(3, "brief")).withdraw();
        Eventually.shows(local::log, "start snmpd");
        snmpd.start();
        awaitWalk("1.1.0 = STRING: \"first\"", "2.1.0 = STRING: \"second\"");

        snmpd.kill();
        first.withdraw();
        local.publish(text(4, "fourth"));
        snmpd.start();
        awaitWalk("2.1.0 = STRING: \"second\"", "4.1.0 = STRING: \"fourth\"");
    }

    @Test
    void aFrozenMasterHoldsNothingUpAndIsLeftAfterAnUnansweredRequest() {
        local.connect(snmpd.socket, "requestTimeout", "1000");
        Subagent.Published leaving = serve(text(1, "leaving"));
        snmpd.signal("STOP");
        assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
            leaving.withdraw();
            local.publish(text(2, "arriving"));
        });
        Eventually.shows(local::log, "no answer to UNREGISTER within 1000 ms");
        snmpd.signal("CONT");
        awaitWalk("2.1.0 = STRING: \"arriving\"");
    }

    @Test
    void theLongestSubtreeWinsAndThenTheLowestPriority() {
        local.publish(text(1, "outer")
                .scalar(2, "hidden", Syntax.INTEGER32, () -> 2)
                .scalar(3, "last", Syntax.INTEGER32, () -> 3));
        Subagent.Published inner = local.publish(
                Mib.module("INNER-MIB", EXAMPLE.append(1))
                        .scalar(2, "shown", Syntax.INTEGER32, () -> 22)
                        .register(List.of(Region.instance(EXAMPLE.append(1, 2, 0)))),
                Map.of(MibProvider.PRIORITY, 255));
        awaitWalk("1.1.0 = STRING: \"outer\"", "1.2.0 = INTEGER: 22", "1.3.0 = INTEGER: 3");
        inner.withdraw();
        Eventually.until(() -> !snmpd.priorities().contains(255));
        awaitWalk("1.1.0 = STRING: \"outer\"", "1.2.0 = INTEGER: 2", "1.3.0 = INTEGER: 3");

        Subagent.Published preferred = local.publish(text(1, "preferred"), Map.of(MibProvider.PRIORITY, "100"));
        Eventually.until(() -> snmpd.priorities().contains(100));
        awaitWalk("1.1.0 = STRING: \"preferred\"");
        preferred.withdraw();
        Eventually.until(() -> !snmpd.priorities().contains(100));
        Eventually.shows(() -> client.get(oid("1.1.0")), "outer");
    }

    @Test
    void aDuplicateOfAnotherProviderIsReportedAndTakesOverLater() {
        Subagent.Published first = serve(text(1, "first"));
        local.publish(text(1, "second"));
        Eventually.shows(local::log, "duplicateRegistration, as TEST-1-MIB of test has it");
        assertThat(client.get(oid("1.1.0"))).contains("first");
        first.withdraw();
        awaitWalk("1.1.0 = STRING: \"second\"");
    }

    @Test
    void aRegionThatAnotherSubagentHoldsIsReportedRetriedAndNeverUnregistered() {
        try (LocalSubagent other = new LocalSubagent()) {
            other.connect(snmpd.socket).publish(text(1, "theirs"));
            awaitWalk("1.1.0 = STRING: \"theirs\"");
            Subagent.Published refused = local.publish(text(1, "refused"));
            Eventually.shows(local::log, "the master answered duplicateRegistration. It is retried");
            refused.withdraw();
            local.publish(text(1, "ours"));
            serve(text(2, "after the withdrawal"));
            assertThat(client.get(oid("1.1.0"))).contains("theirs");
        }
        Eventually.shows(() -> client.get(oid("1.1.0")), "ours");
    }

    @Test
    void eachContextHasItsOwnProviders() {
        local.publish(text(1, "plain"));
        local.publish(text(1, "in blue"), Map.of(MibProvider.CONTEXT, "blue"));
        Eventually.shows(() -> snmpd.in("blue").walk(Project.EXAMPLE), "in blue");
        awaitWalk("1.1.0 = STRING: \"plain\"");
    }
}
