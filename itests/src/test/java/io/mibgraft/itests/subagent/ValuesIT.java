package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Agent;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.jvm.mib.JvmMib;
import io.mibgraft.smi.InetAddressType;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryManagerMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Order, indexes and values as Net-SNMP's clients see them through snmpd. */
class ValuesIT extends WithSnmpd {
    private <T> List<String> walkOf(Syntax<T> index, List<T> rows, UnaryOperator<TableBuilder<T>> more) {
        Subagent.Published published = serve(module(1)
                .table(
                        1,
                        "table",
                        () -> rows,
                        table -> more.apply(table.index(1, "key", index, Function.identity()))
                                .column(2, "present", Syntax.TRUTH_VALUE, row -> true)));
        List<String> indexes = client.walk(oid("1.1.1.2")).stream()
                .map(line -> line.replace(" = INTEGER: 1", ""))
                .toList();
        published.withdraw();
        Eventually.shows(() -> client.get(oid("1.999.0")), "No Such");
        return indexes;
    }

    private <T> List<String> walkOf(Syntax<T> index, List<T> rows) {
        return walkOf(index, rows, table -> table);
    }

    @Test
    void shuffledRowsWalkInNumericOrder() {
        List<Integer> rows =
                new ArrayList<>(IntStream.rangeClosed(1, 120).boxed().toList());
        List<String> expected = rows.stream().map(String::valueOf).toList();
        Collections.shuffle(rows, new Random(1));
        assertThat(walkOf(Syntax.INTEGER32, rows)).isEqualTo(expected);
    }

    @Test
    void indexesAreUnsigned() {
        assertThat(walkOf(Syntax.UNSIGNED32, List.of(4294967295L, 2147483648L, 1L, 2147483647L)))
                .containsExactly("1", "2147483647", "2147483648", "4294967295");
    }

    @Test
    void indexesAreEncodedAsRfc2578Says() throws UnknownHostException {
        List<InetAddress> address = List.of(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1}));
        assertThat(walkOf(Syntax.DISPLAY_STRING, List.of("ab", "c"))).containsExactly("1.99", "2.97.98");
        assertThat(walkOf(Syntax.DISPLAY_STRING, List.of("c", "ab"), TableBuilder::implied))
                .containsExactly("97.98", "99");
        assertThat(walkOf(Syntax.displayString(2, 2), List.of("ab"))).containsExactly("97.98");
        assertThat(walkOf(Syntax.OBJECT_IDENTIFIER, List.of(Oid.DOD))).containsExactly("3.1.3.6");
        assertThat(walkOf(Syntax.IP_ADDRESS, address)).containsExactly("192.0.2.1");
        assertThat(walkOf(
                        Syntax.INET_ADDRESS_TYPE,
                        List.of(InetAddressType.IPV4),
                        table -> table.index(3, "address", Syntax.INET_ADDRESS, any -> address.get(0))))
                .containsExactly("1.4.192.0.2.1");
    }

    @Test
    void everyCellOfASparseTableAppears() {
        serve(module(1)
                .table(
                        1,
                        "table",
                        () -> List.of(1, 2, 3),
                        table -> table.index(1, "id", Syntax.INTEGER32, id -> id)
                                .column(2, "noFirst", Syntax.INTEGER32, id -> id == 1 ? null : id)
                                .column(3, "noMiddle", Syntax.INTEGER32, id -> id == 2 ? null : id)
                                .column(4, "none", Syntax.INTEGER32, id -> null)
                                .column(5, "noLast", Syntax.INTEGER32, id -> id == 3 ? null : id)));
        assertThat(client.walk(oid("1.1.1")).stream().map(line -> line.substring(0, 3)))
                .containsExactly("2.2", "2.3", "3.1", "3.3", "5.1", "5.2");
        assertThat(client.get(oid("1.1.1.3.2"))).startsWith("No Such Instance");
        assertThat(client.get(oid("1.1.1.6.2"))).startsWith("No Such Object");
    }

    @Test
    void extremeNumbersArriveExactly() {
        serve(module(1)
                .scalar(1, "a", Syntax.COUNTER64, () -> 1L << 32)
                .scalar(2, "b", Syntax.COUNTER64, () -> BigInteger.TWO.pow(63))
                .scalar(3, "c", Syntax.COUNTER64, () -> -1L)
                .scalar(4, "d", Syntax.INTEGER32, () -> -1)
                .scalar(5, "e", Syntax.INTEGER32, () -> Integer.MIN_VALUE));
        assertThat(client.walk(oid("1")))
                .startsWith(
                        "1.0 = Counter64: 4294967296",
                        "2.0 = Counter64: 9223372036854775808",
                        "3.0 = Counter64: 18446744073709551615",
                        "4.0 = INTEGER: -1",
                        "5.0 = INTEGER: -2147483648");
    }

    @Test
    void binaryStringsOfEveryPaddingLeaveTheNextVarBindIntact() {
        MibBuilder module = module(1);
        byte[] bytes = {0, 1, 0, 0, 2, 0, 3, 0, 0};
        IntStream.rangeClosed(0, 9)
                .forEach(n -> module.scalar(n + 1L, "s" + n, Syntax.OCTET_STRING, () -> Arrays.copyOf(bytes, n)));
        serve(module);
        for (int n = 0; n <= 9; n++) {
            String hex = n == 0
                    ? "\"\""
                    : "Hex-STRING: " + HexFormat.ofDelimiter(" ").formatHex(bytes, 0, n) + " ";
            assertThat(client.get(oid("1." + (n + 1) + ".0"), oid("1.999.0"))).isEqualTo(hex + "\nINTEGER: 1");
        }
    }

    @Test
    void largeValuesArriveWholeAndAReplyThatSnmpdWouldDiscardIsTooBig() {
        MibBuilder module = module(1);
        List<Integer> sizes = List.of(1400, 8000, 60_000);
        sizes.forEach(size -> module.scalar(size, "s" + size, Syntax.utf8String(0, 65_535), () -> "x".repeat(size)));
        serve(module);
        sizes.forEach(size ->
                assertThat(client.get(oid("1." + size + ".0"))).isEqualTo("STRING: \"" + "x".repeat(size) + "\""));
        assertThat(client.get(oid("1.60000.0"), oid("1.8000.0"))).contains("tooBig");
        assertThat(client.get(oid("1.999.0"))).isEqualTo("INTEGER: 1");
    }

    @Test
    void theJvmWalksThroughSnmpd() {
        local.publish(new JvmMib(), Map.of());
        Eventually.shows(() -> client.get(Project.JVM + ".4.4.0"), System.getProperty("java.vm.version"));
        MemoryManagerMXBean manager =
                ManagementFactory.getMemoryManagerMXBeans().get(0);
        int pool = 1
                + ManagementFactory.getMemoryPoolMXBeans().stream()
                        .map(MemoryPoolMXBean::getName)
                        .toList()
                        .indexOf(manager.getMemoryPoolNames()[0]);
        assertThat(client.walk(Project.JVM))
                .contains("6.4.0 = INTEGER: " + Runtime.getRuntime().availableProcessors())
                .contains("3.10.1.9.0.0.0.0.0.0.0.1 = STRING: \"main\"")
                .contains("2.120.1.2.1." + pool + " = STRING: \"" + manager.getName() + "\"");
    }

    @Test
    void floatsAreReadAndWrittenByNetSnmp() {
        AtomicReference<Float> single = new AtomicReference<>(0.75f);
        AtomicReference<Double> wide = new AtomicReference<>(5e9);
        serve(LocalSubagent.module(7)
                .scalar(1, "single", Syntax.FLOAT, single::get, single::set)
                .scalar(2, "wide", Syntax.DOUBLE, wide::get, wide::set)
                .scalar(3, "level", Syntax.GAUGE64, () -> 5_000_000_000L));
        assertThat(client.get(oid("7.1.0"), oid("7.2.0"), oid("7.3.0")).lines())
                .containsExactly(
                        "Opaque: Float: 0.750000", "Opaque: Float: 5000000000.000000", "Counter64: 5000000000");
        client.set(oid("7.1.0"), "F", "1.5", oid("7.2.0"), "D", "0.1");
        assertThat(List.of(single.get(), wide.get())).hasToString("[1.5, 0.1]");
    }

    @Test
    void aTimeStampIsTheMastersUptimeAtTheEventAndZeroAfterItsRestart() {
        Agent agent = local.agentOf(LocalSubagent.text(8, ""), Map.of());
        AtomicReference<Instant> event = new AtomicReference<>();
        serve(LocalSubagent.module(7)
                .maxAge(Duration.ofDays(1))
                .scalar(1, "changed", Syntax.TIME_STAMP, () -> agent.timeStampOf(event.get())));
        Function<String, Long> ticks = name -> Long.valueOf(client.with("-Ot").get(name));
        Eventually.until(() -> ticks.apply("1.3.6.1.2.1.1.3.0") > 100);
        long before = ticks.apply("1.3.6.1.2.1.1.3.0");
        event.set(Instant.now());
        assertThat(ticks.apply(oid("7.1.0"))).isBetween(before - 50, ticks.apply("1.3.6.1.2.1.1.3.0"));
        snmpd.kill();
        snmpd.start();
        Eventually.shows(() -> client.get(oid("7.1.0")), "Timeticks: (0)");
    }
}
