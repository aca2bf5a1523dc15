package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.MibProvider;
import io.mibgraft.example.limits.LimitMib;
import io.mibgraft.example.targets.TargetMib;
import io.mibgraft.example.tenants.TenantMib;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SET and row creation with Net-SNMP's clients, through snmpd. */
class SetIT extends WithSnmpd {
    private final AtomicInteger first = new AtomicInteger(1);
    private final AtomicInteger second = new AtomicInteger(2);

    private void serveExample(MibProvider example, String underExample) {
        local.publish(example, Map.of());
        Eventually.holds(() -> assertThat(client.get(oid(underExample))).doesNotContain("No Such Object"));
    }

    @ParameterizedTest
    @CsvSource({
        "2.1.0, s, ten, wrongType",
        "2.1.0, i, 10001, wrongValue",
        "2.2.0, s, far too long, wrongLength",
        "2.1.1, i, 1, noCreation",
        "2.9.0, i, 1, notWritable",
        "90.999.0, i, 1, notWritable",
        "2.2.0, s, root, noAccess",
        "2.3.0, i, 81, inconsistentValue"
    })
    void aRefusalNamesItsVarBindAndChangesNothing(String name, String type, String value, String error) {
        serveExample(new LimitMib(), "2.1.0");
        assertThat(client.set(oid("2.1.0"), "i", "5", oid(name), type, value))
                .contains(error)
                .endsWith("Failed object: ." + oid(name));
        assertThat(client.get(oid("2.1.0"))).isEqualTo("INTEGER: 10");
    }

    @Test
    void aReadAfterASetSeesTheNewValueInEveryProvider() {
        serve(module(1).maxAge(Duration.ofDays(1)).scalar(1, "written", Syntax.INTEGER32, first::get, first::set));
        serve(module(2).maxAge(Duration.ofDays(1)).scalar(1, "mirror", Syntax.INTEGER32, first::get));
        for (String number : List.of("-1", "-2147483648", "2147483647")) {
            assertThat(client.set(oid("1.1.0"), "i", number)).endsWith("INTEGER: " + number);
            assertThat(client.get(oid("1.1.0"), oid("2.1.0")).lines()).containsOnly("INTEGER: " + number);
        }
    }

    @Test
    void whenTheSecondProviderFailsInTestOrInCommitBothKeepTheirValues() {
        serve(module(1).scalar(1, "first", Syntax.INTEGER32, first::get, first::set));
        serve(module(2).scalar(1, "second", Syntax.integer(0, 20), second::get, value -> {
            second.set(value);
            if (value == 13) {
                throw new IllegalStateException("failed halfway");
            }
        }));
        Map.of("21", "wrongValue", "13", "commitFailed").forEach((value, error) -> {
            assertThat(client.set(oid("1.1.0"), "i", "10", oid("2.1.0"), "i", value))
                    .contains(error);
            assertThat(client.get(oid("1.1.0"), oid("2.1.0"))).isEqualTo("INTEGER: 1\nINTEGER: 2");
        });
        client.set(oid("1.1.0"), "i", "10", oid("2.1.0"), "i", "20");
        assertThat(client.get(oid("1.1.0"), oid("2.1.0"))).isEqualTo("INTEGER: 10\nINTEGER: 20");
    }

    @Test
    void aSlowCommitThatSnmpdSendsAgainAppliesOnce() {
        serve(module(1).scalar(1, "slow", Syntax.INTEGER32, first::get, value -> {
            Processes.unchecked(() -> new CountDownLatch(1).await(3, TimeUnit.SECONDS));
            first.addAndGet(value);
        }));
        assertThat(client.set(oid("1.1.0"), "i", "100")).endsWith("INTEGER: 100");
        assertThat(client.get(oid("1.1.0"))).isEqualTo("INTEGER: 101");
    }

    @Test
    void rowsAreCreatedWithSnmpsetAndShownBySnmptable() throws IOException {
        serveExample(new TargetMib(), "3.1.1.4.1.97");
        client.set(oid("3.1.1.4.1.97"), "i", "4", oid("3.1.1.2.1.97"), "a", "192.0.2.1", oid("3.2.1.1.1.97"), "i", "1");
        client.set(oid("3.1.1.4.1.98"), "i", "5");
        assertThat(table()).containsExactly("\"a\",192.0.2.1,514,active", "\"b\",?,514,notReady");
        assertThat(client.walk(oid("3.2.1.1"))).containsExactly("1.97 = INTEGER: 1", "1.98 = INTEGER: 2");

        client.set(oid("3.1.1.2.1.98"), "a", "192.0.2.2", oid("3.1.1.3.1.97"), "i", "6514");
        assertThat(table()).containsExactly("\"a\",192.0.2.1,6514,active", "\"b\",192.0.2.2,514,notInService");
        client.set(oid("3.1.1.4.1.98"), "i", "1", oid("3.1.1.4.1.97"), "i", "6");
        assertThat(table()).containsExactly("\"b\",192.0.2.2,514,active");
    }

    private List<String> table() {
        Path mib = Project.ROOT.resolve("bundles/examples/targets/EXAMPLE-TARGET-MIB.txt");
        return client.with(
                        "-m",
                        mib.toString(),
                        "-M",
                        snmpd.folder.toString(),
                        "-LE",
                        "2",
                        "-OS",
                        "-Cf",
                        ",",
                        "-Ci",
                        "-CH")
                .run("snmptable", "EXAMPLE-TARGET-MIB::targetTable")
                .lines()
                .toList();
    }

    @Test
    void anOverstatedIndexLengthCreatesNothing() {
        serveExample(new TargetMib(), "3.1.1.4.1.97");
        assertThat(client.set(oid("3.1.1.4.5.97"), "i", "4", oid("3.1.1.2.5.97"), "a", "192.0.2.1"))
                .contains("noCreation");
        assertThat(client.walk(oid("3"))).isEmpty();
    }

    @Test
    void aSetInOneContextLeavesTheOther() {
        local.publish(new TenantMib.Blue(), Map.of(MibProvider.CONTEXT, "blue"));
        local.publish(new TenantMib.Green(), Map.of(MibProvider.CONTEXT, "green"));
        Eventually.shows(() -> snmpd.in("blue").set(oid("6.1.0"), "s", "Azure Ltd"), "STRING");
        Eventually.shows(() -> snmpd.in("green").get(oid("6.1.0")), "Green Ltd");
        assertThat(snmpd.in("blue").get(oid("6.1.0"))).contains("Azure Ltd");
        assertThat(client.get(oid("6.1.0"))).contains("No Such Object");
    }
}
