package io.mibgraft.templates.formats;

import io.mibgraft.templates.plan.PollPlan;
import io.mibgraft.templates.plan.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes templates in the export format of Zabbix 6.0, which later versions read too. */
public final class ZabbixExport {
    private static final String GROUP = "Templates/Mibgraft";

    private ZabbixExport() {}

    public static String textOf(List<PollPlan> plans) {
        List<ZabbixViews> views = plans.stream()
                .map(plan -> new ZabbixViews(new ZabbixNames(plan)))
                .toList();
        return YamlMap.of(
                        "zabbix_export",
                        YamlMap.of("version", "6.0")
                                .with(
                                        "groups",
                                        List.of(ZabbixNames.withUuidOf(GROUP).with("name", GROUP)))
                                .with(
                                        "templates",
                                        views.stream()
                                                .map(ZabbixExport::templateOf)
                                                .toList())
                                .with(
                                        "triggers",
                                        views.stream()
                                                .flatMap(each -> each.triggers(Optional.empty()).stream())
                                                .toList())
                                .with(
                                        "graphs",
                                        views.stream()
                                                .flatMap(each -> each.graphs(Optional.empty()).stream())
                                                .toList()))
                .text();
    }

    private static YamlMap templateOf(ZabbixViews views) {
        ZabbixNames names = views.names();
        PollPlan plan = names.plan();
        ZabbixItems items = new ZabbixItems(names);
        Map<String, String> macros = new LinkedHashMap<>();
        plan.tables().forEach(table -> macros.putAll(ZabbixDiscovery.filterMacrosOf(table)));
        macros.putAll(plan.macros());
        return names.identified("template", "")
                .with("template", names.template())
                .with("name", names.template())
                .with("description", plan.description())
                .with("groups", List.of(YamlMap.of("name", GROUP)))
                .with(
                        "items",
                        Stream.concat(
                                        plan.scalars().stream().map(items::scalar),
                                        plan.notifications().stream().map(items::trap))
                                .toList())
                .with(
                        "discovery_rules",
                        plan.tables().stream()
                                .map(table -> new ZabbixDiscovery(names, table)
                                        .rule()
                                        .with(
                                                "item_prototypes",
                                                table.columns().stream()
                                                        .map(column -> items.column(column, table))
                                                        .toList())
                                        .with("trigger_prototypes", views.triggers(Optional.of(table)))
                                        .with("graph_prototypes", views.graphs(Optional.of(table))))
                                .toList())
                .with(
                        "macros",
                        macros.entrySet().stream()
                                .map(macro -> YamlMap.of("macro", "{$" + macro.getKey() + "}")
                                        .with("value", macro.getValue()))
                                .toList())
                .with("dashboards", views.dashboards())
                .with(
                        "valuemaps",
                        Stream.concat(
                                        plan.scalars().stream(),
                                        plan.tables().stream().flatMap(table -> table.columns().stream()))
                                .filter(metric -> metric.shape() == Shape.ENUMERATION)
                                .map(items::valueMap)
                                .toList());
    }
}
