package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.SnmpExporter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tries the templates of the archive on a running agent. */
final class ShippedTemplates {
    private ShippedTemplates() {}

    /** Checks that snmp_exporter has a series of each metric of a module, and returns the scrape. */
    static String scrape(String module, String endpoint, String... mayBeAbsent) {
        List<String> metrics = Pattern.compile("- name: '(\\w+)'")
                .matcher(Processes.read(Zabbix.TEMPLATES.resolve("snmp-exporter/" + module + ".yml")))
                .results()
                .map(name -> name.group(1))
                .filter(name -> !List.of(mayBeAbsent).contains(name))
                .toList();
        try (SnmpExporter exporter = SnmpExporter.current(Zabbix.TEMPLATES + "/snmp-exporter/*.yml")) {
            String scrape = exporter.scrape(module.toLowerCase(Locale.ROOT).replace('-', '_'), endpoint);
            assertThat(metrics)
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(scrape).containsPattern("(?m)^" + name + "(_info)?[{ ]"));
            return scrape;
        }
    }

    /** Checks a preset's templates in snmp_exporter and in Zabbix, which must have an item of this name. */
    static void collect(String preset, String endpoint, String item) {
        String module = "MIBGRAFT-" + preset.toUpperCase(Locale.ROOT) + "-MIB";
        scrape(module, endpoint);
        try (Zabbix.Host host = Zabbix.shared().host(endpoint, Zabbix.shared().loadShipped(module))) {
            host.collects(item);
        }
    }
}
