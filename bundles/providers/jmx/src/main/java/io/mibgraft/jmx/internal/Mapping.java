package io.mibgraft.jmx.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.NotificationType;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** One file, turned into a module with the MBeans that are there now. An object that they cannot serve yet is left out. */
final class Mapping {
    /** The keys that are not of one object. */
    @interface MappingConfig {
        String root() default "";

        String module() default "";

        String context() default "";

        int maxAge() default 1000;
    }

    /** A JMX notification that is passed on. */
    record Forward(ObjectName mbeans, String typePrefix, NotificationType<javax.management.Notification> type) {}

    /** One saved state of a file. It remembers the attributes that were found, so that an object never changes its type. */
    record Version(String name, Map<String, ?> properties, FileLog log, Map<String, MappedAttribute> found) {
        Version(String name, Map<String, ?> properties) {
            this(name, properties, new FileLog(name), new HashMap<>());
        }
    }

    final String context;
    final Mib mib;
    final List<Forward> forwards = new ArrayList<>();

    /** The names whose MBeans would give types to the objects that were left out. */
    final Set<ObjectName> awaited = new HashSet<>();

    /** The faults of the objects that were left out because their keys do not suit the MBeans. */
    final Set<String> misfits = new LinkedHashSet<>();

    /** Whether an object was left out that could be served later with no new MBean, such as a gauge that is still null. */
    boolean needsAnotherLook;

    private final MBeanServer server;
    private final Version version;

    /** Reads a file's keys, or throws {@link IllegalArgumentException} with the key and the cause. */
    Mapping(MBeanServer server, Version version) {
        this.version = version;
        String name = version.name();
        this.server = server;
        SettingsFile<MappingConfig> file =
                new SettingsFile<>("io.mibgraft.jmx-" + name, MappingConfig.class, version.properties(), true);
        Oid root = file.get("root", config -> Oid.parse(config.root()).requireEncodable());
        if (root.isNull()) {
            throw new IllegalArgumentException("root: it is missing; give the OID under which the objects go");
        }
        context = file.context();
        String module = file.get("module", config -> config.module().isEmpty() ? moduleFor(name) : config.module());
        MibBuilder builder =
                Mib.module(module, root).maxAge(Duration.ofMillis(file.atLeast(0, "maxAge", MappingConfig::maxAge)));
        List<MappingEntry> entries = MappingEntry.allOf(objectKeysOf(file));
        for (MappingEntry entry : entries) {
            entry.declare(() -> declare(builder, root, entry, entries));
        }
        if (!forwards.isEmpty()) {
            builder.group(
                    0,
                    "jmxNotifications",
                    group -> group.group(
                            0,
                            "jmxEvent",
                            event -> event.scalar(1, "jmxEventSource", Syntax.UTF8_STRING, () -> null)
                                    .scalar(2, "jmxEventType", Syntax.UTF8_STRING, () -> null)
                                    .scalar(3, "jmxEventMessage", Syntax.UTF8_STRING, () -> null)));
        }
        mib = builder.build();
    }

    /** A key such as {@code service.description} is OSGi's, unless the file has an object of that name. */
    private SortedMap<String, String> objectKeysOf(SettingsFile<MappingConfig> file) {
        SortedMap<String, String> keys = new TreeMap<>(file.others());
        for (String name : List.of("service", "component", "felix", "osgi")) {
            if (keys.keySet().stream().noneMatch((name + ".arc")::equalsIgnoreCase)
                    && keys.keySet().removeIf(key -> key.startsWith(name + "."))) {
                version.log().leftOut(name + ".arc: it is missing");
            }
        }
        return keys;
    }

    /** Makes a name that SMI allows of the file's, which may be anything. */
    private static String moduleFor(String file) {
        return (file.toUpperCase(Locale.ROOT) + "-MIB")
                .replaceAll("[^A-Z0-9]+", "-")
                .replaceFirst("^(?![A-Z])-?", "JMX-");
    }

    private void declare(MibBuilder builder, Oid root, MappingEntry entry, List<MappingEntry> all) {
        if (entry.has("notification")) {
            entry.allowOnly("arc", "notification", "mbean", "description");
            NotificationType<javax.management.Notification> type = NotificationType.<javax.management.Notification>of(
                            root.append(0, entry.arc()), entry.name())
                    .object("jmxEventSource", Syntax.UTF8_STRING, event -> String.valueOf(event.getSource()))
                    .object("jmxEventType", Syntax.UTF8_STRING, javax.management.Notification::getType)
                    .object("jmxEventMessage", Syntax.UTF8_STRING, event -> Objects.toString(event.getMessage(), ""))
                    .description(descriptionOf(entry));
            builder.notification(type);
            forwards.add(new Forward(
                    entry.objectName("mbean"), entry.get("notification").replaceFirst("\\*$", ""), type));
        } else if (entry.has("mbeans")) {
            table(
                    builder,
                    root,
                    entry,
                    all.stream()
                            .filter(column ->
                                    column.has("table") && column.get("table").equals(entry.name()))
                            .toList());
        } else if (!entry.has("table")) {
            scalar(builder, entry);
        } else if (all.stream()
                .noneMatch(table -> table.has("mbeans") && table.name().equals(entry.get("table")))) {
            throw entry.fault("table", "there is no " + entry.get("table") + ".mbeans");
        }
    }

    private void scalar(MibBuilder builder, MappingEntry entry) {
        entry.allowOnly("arc", "mbean", "attribute", "type", "scale", "writable", "description");
        ObjectName mbean = entry.objectName("mbean");
        if (mbean.isPattern()) {
            throw entry.fault("mbean", "a pattern makes a table; call the key mbeans");
        }
        long arc = entry.arc();
        map(entry, mbean).ifPresent(object -> {
            if (entry.flag("writable")) {
                builder.scalar(
                        arc,
                        entry.name(),
                        object.syntax(),
                        () -> object.read(mbean),
                        cell -> object.write(mbean, cell),
                        cell -> object.checkWrite(mbean));
            } else {
                builder.scalar(arc, entry.name(), object.syntax(), () -> object.read(mbean));
            }
            builder.description(descriptionOf(entry));
        });
    }

    private void table(MibBuilder builder, Oid root, MappingEntry entry, List<MappingEntry> columns) {
        entry.allowOnly("arc", "mbeans", "index", "description");
        MBeanRows rows = new MBeanRows(server, entry, Oid.MAX_ARCS - root.size() - 3, version.log());
        try {
            rows.checkKeys();
        } catch (IllegalArgumentException e) {
            misfit(e, rows.pattern);
        }
        builder.<MBeanRows.MBeanRow>table(entry.arc(), entry.name(), rows::list, table -> {
            table.description(descriptionOf(entry));
            for (int i = 0; i < rows.keys.size(); i++) {
                int position = i;
                table.index(
                                i + 1L,
                                entry.name() + "Key" + (i + 1),
                                Syntax.utf8String(0, MBeanRows.MAX_KEY_BYTES),
                                row -> row.index().get(position))
                        .readable();
            }
            columns.forEach(column -> column.declare(() -> column(table, column, rows.pattern)));
        });
    }

    private void column(TableBuilder<MBeanRows.MBeanRow> table, MappingEntry entry, ObjectName pattern) {
        entry.allowOnly("arc", "table", "attribute", "type", "scale", "writable", "description");
        long arc = entry.arc();
        map(entry, pattern).ifPresent(object -> {
            if (entry.flag("writable")) {
                table.column(
                        arc,
                        entry.name(),
                        object.syntax(),
                        row -> object.read(row.mbean()),
                        (row, cell) -> object.write(row.mbean(), cell),
                        (row, cell) -> object.checkWrite(row.mbean()));
            } else {
                table.column(arc, entry.name(), object.syntax(), row -> object.read(row.mbean()));
            }
            table.description(descriptionOf(entry));
        });
    }

    private Optional<MappedAttribute> map(MappingEntry entry, ObjectName mbeans) {
        String attribute = entry.get("attribute");
        Conversion.checkKeys(entry);
        return Optional.ofNullable(version.found().computeIfAbsent(entry.name(), name -> {
            SortedSet<ObjectName> present = new TreeSet<>(server.queryNames(mbeans, null));
            if (present.isEmpty()) {
                awaited.add(mbeans);
                version.log().waits("it waits for the MBeans " + mbeans);
                return null;
            }
            try {
                Optional<MappedAttribute> found = MappedAttribute.find(server, entry, mbeans, present, version.log());
                if (found.isEmpty()) {
                    needsAnotherLook = true;
                    version.log()
                            .waits(name + " is served once " + attribute + " has a value to tell its type by; or set "
                                    + name + ".type and " + name + ".scale");
                }
                return found.orElse(null);
            } catch (IllegalArgumentException e) {
                misfit(e, mbeans);
                return null;
            }
        }));
    }

    private void misfit(IllegalArgumentException fault, ObjectName mbeans) {
        misfits.add(String.valueOf(fault.getMessage()));
        awaited.add(mbeans);
        needsAnotherLook = true;
    }

    private static String descriptionOf(MappingEntry entry) {
        return entry.has("description") ? entry.get("description") : "";
    }
}
