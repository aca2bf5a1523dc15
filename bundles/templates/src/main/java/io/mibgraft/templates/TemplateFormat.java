package io.mibgraft.templates;

import io.mibgraft.templates.formats.ExporterModules;
import io.mibgraft.templates.formats.TelegrafInputs;
import io.mibgraft.templates.formats.ZabbixExport;
import io.mibgraft.templates.plan.PollPlan;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A monitoring system that has templates. */
public enum TemplateFormat {
    ZABBIX("zabbix", ".yaml", ZabbixExport::textOf),
    SNMP_EXPORTER("snmp-exporter", ".yml", ExporterModules::textOf),
    TELEGRAF("telegraf", ".conf", TelegrafInputs::textOf);

    private final String label;
    final String extension;

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
    final Function<List<PollPlan>, String> writer;

    TemplateFormat(String label, String extension, Function<List<PollPlan>, String> writer) {
        this.label = label;
        this.extension = extension;
        this.writer = writer;
    }

    /** Returns the format that users call by this name. */
    public static TemplateFormat named(String name) {
        return Stream.of(values())
                .filter(format -> format.label.equalsIgnoreCase(name.replace('_', '-')))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("expected zabbix, snmp-exporter or telegraf, found " + name));
    }

    @Override
    public String toString() {
        return label;
    }
}
