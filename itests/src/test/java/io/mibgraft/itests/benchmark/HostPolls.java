package io.mibgraft.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Snmpd;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What Zabbix's "Linux by SNMP" reads of the host, in Gets of 100 values. */
final class HostPolls {
    private static final List<String> POLLED = Stream.of(
                    under("1.3.6.1.2.1", "1.1 1.2 1.3 1.4 1.5 1.6 25.1.1 25.3.3.1.1 10.7.2.1.19"),
                    under("1.3.6.1.2.1.25.2.3.1", "2 3 4 5 6"),
                    under("1.3.6.1.2.1.2.2.1", "2 3 7 8 13 14 19 20"),
                    under("1.3.6.1.2.1.31.1.1.1", "1 6 10 15 18"),
                    under("1.3.6.1.4.1.2021", "4.3 4.4 4.5 4.6 4.14 4.15 10.1.2 10.1.3 9.1.2 9.1.10"),
                    under("1.3.6.1.4.1.2021.11", "50 51 52 53 54 56 59 60 61 64 65 66"),
                    under("1.3.6.1.4.1.2021.13.15.1.1", "2 5 6 9"))
            .flatMap(oids -> oids)
            .toList();

    /** Longer than Mibgraft keeps any of these values. snmpd keeps some for 30 s or more. */
    private static final Duration BETWEEN_POLLS = Duration.ofSeconds(7);

    private HostPolls() {}

    private static Stream<String> under(String root, String arcs) {
        return Stream.of(arcs.split(" ", -1)).map(each -> root + "." + each);
    }

    static void measure() {
        try (Rig rig = new Rig();
                Snmpd snmpd = new Snmpd().start("includeAllDisks 10%")) {
            Distribution mibgraft = rig.distribution("");
            mibgraft.append("etc/io.mibgraft.master.cfg", "includeAllDisks = 10%");
            Client ours = rig.asMaster(mibgraft)
                    .ready("1.3.6.1.4.1.2021.4.5.0")
                    .ready("1.3.6.1.4.1.2021.10.1.1.1")
                    .client();
            List<double[]> medians = Report.alternate(List.of(poll(ours), poll(snmpd.client)));
            Report.atMost(
                    1,
                    "What \"Linux by SNMP\" polls of the host, against snmpd",
                    "ms",
                    medians.get(0)[0],
                    medians.get(1)[0]);
        }
    }

    private static Supplier<double[]> poll(Client agent) {
        List<String> names = POLLED.stream()
                .flatMap(column ->
                        agent.walk(column).stream().map(line -> column + "." + line.replaceFirst(" = .*", "")))
                .toList();
        assertThat(names).hasSizeGreaterThan(POLLED.size());
        return () -> {
            Footprint.pause(BETWEEN_POLLS.dividedBy(2));
            long start = System.nanoTime();
            for (int first = 0; first < names.size(); first += 100) {
                assertThat(agent.get(names.subList(first, Math.min(names.size(), first + 100))
                                .toArray(String[]::new)))
                        .doesNotContain("No Such", "Error", "Timeout");
            }
            return new double[] {(System.nanoTime() - start) / 1e6};
        };
    }
}
