package io.mibgraft.templates.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.templates.plan.PollPlan;
import io.mibgraft.templates.plan.PolledTable;
import java.util.Optional;
import java.util.UUID;

/** The names and the UUIDs in one module's template. They follow from the MIB's names alone, so importing again updates. */
record ZabbixNames(PollPlan plan) {
    /** The discovery macro that holds a row's name. */
    static final String ROW = "{#ROW}";

    /** Zabbix has templates of its own that are called "MODULE by SNMP". */
    String template() {
        return plan.module() + " by Mibgraft";
    }

    /** A key has its module, since two templates of one host must not share one. */
    String key(String object) {
        return plan.module() + "." + object;
    }

    String itemKey(String object) {
        return key(object)
                + (plan.scalars().stream().anyMatch(scalar -> scalar.name().equals(object)) ? "" : "[{#SNMPINDEX}]");
    }

    /** Returns the name of a graph or a trigger. */
    String titled(String name, Optional<PolledTable> table) {
        return plan.title() + ": " + name + (table.isPresent() ? " (" + ROW + ")" : "");
    }

    /** Returns a new map that starts with the UUID of a thing in this template. */
    YamlMap identified(String kind, String name) {
        return withUuidOf(plan.module() + "/" + kind + "/" + name);
    }

    /** Zabbix takes only UUIDs that are marked as version 4. */
    static YamlMap withUuidOf(String name) {
        String hex = UUID.nameUUIDFromBytes(("io.mibgraft/" + name).getBytes(UTF_8))
                .toString()
                .replace("-", "");
        return YamlMap.of("uuid", hex.substring(0, 12) + "4" + hex.substring(13));
    }
}
