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
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** One file, turned into a module with the MBeans that are there now. An object whose MBean is not there yet is left out. */
final class Mapping {
    /** The keys that are not of one object. */
    @interface Config {
        String root() default "";

        String module() default "";

        String context() default "";

        int maxAge() default 1000;
    }

    /** A JMX notification that is passed on. */
    record Forward(ObjectName mbeans, String typePrefix, NotificationType<javax.management.Notification> type) {}

    private record Mapped(Syntax<Object> syntax, Function<ObjectName, @Nullable Object> getter, AttributePath path) {}

    final String context;
    final Mib mib;
    final List<Forward> forwards = new ArrayList<>();

    /** The names whose MBeans would give types to the objects that were left out. */
    final Set<ObjectName> awaited = new HashSet<>();

    private final MBeanServer server;

    /** Reads a file's keys, or throws {@link IllegalArgumentException} with the key and the cause. */
    Mapping(MBeanServer server, String name, Map<String, ?> properties) {
        this.server = server;
        SettingsFile<Config> file = new SettingsFile<>("io.mibgraft.jmx-" + name, Config.class, properties, true);
        Oid root = file.get("root", config -> Oid.parse(config.root()));
        if (root.isNull()) {
            throw new IllegalArgumentException("root: it is missing; give the OID under which the objects go");
        }
        context = file.get("context", Config::context);
        String module = file.get("module", config -> config.module().isEmpty() ? moduleFor(name) : config.module());
        MibBuilder builder =
                Mib.module(module, root).maxAge(Duration.ofMillis(file.atLeast(0, "maxAge", Config::maxAge)));
        List<Entry> entries = Entry.allOf(file.others());
        for (Entry entry : entries) {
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

    /** Makes a name that SMI allows of the file's, which may be anything. */
    private static String moduleFor(String file) {
        return (file.toUpperCase(Locale.ROOT) + "-MIB")
                .replaceAll("[^A-Z0-9]+", "-")
                .replaceFirst("^(?![A-Z])-?", "JMX-");
    }

    private void declare(MibBuilder builder, Oid root, Entry entry, List<Entry> all) {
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

    private void scalar(MibBuilder builder, Entry entry) {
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
                        () -> object.getter().apply(mbean),
                        value -> object.path().write(mbean, value));
            } else {
                builder.scalar(
                        arc,
                        entry.name(),
                        object.syntax(),
                        () -> object.getter().apply(mbean));
            }
            builder.description(descriptionOf(entry));
        });
    }

    private void table(MibBuilder builder, Entry entry, List<Entry> columns) {
        entry.allowOnly("arc", "mbeans", "index", "description");
        ObjectName pattern = entry.objectName("mbeans");
        List<String> keys = entry.has("index")
                ? List.of(entry.get("index").split("\\s*,\\s*", -1))
                : pattern.getKeyPropertyList().keySet().stream()
                        .filter(pattern::isPropertyValuePattern)
                        .sorted()
                        .toList();
        Predicate<ObjectName> indexed = mbean -> keys.stream().allMatch(key -> mbean.getKeyProperty(key) != null);
        Set<ObjectName> present = server.queryNames(pattern, null);
        if (keys.isEmpty() || (!present.isEmpty() && present.stream().noneMatch(indexed))) {
            throw entry.fault("index", "name the keys of the ObjectName that tell the rows apart");
        }
        builder.<ObjectName>table(
                entry.arc(),
                entry.name(),
                () -> server.queryNames(pattern, null).stream()
                        .filter(indexed)
                        .sorted()
                        .toList(),
                table -> {
                    table.description(descriptionOf(entry));
                    for (int i = 0; i < keys.size(); i++) {
                        String key = keys.get(i);
                        table.index(
                                        i + 1L,
                                        entry.name() + "Key" + (i + 1),
                                        Syntax.utf8String(0, 100),
                                        mbean -> unquoted(mbean.getKeyProperty(key)))
                                .readable();
                    }
                    columns.forEach(column -> column.declare(() -> column(table, column, pattern)));
                });
    }

    private void column(TableBuilder<ObjectName> table, Entry entry, ObjectName pattern) {
        entry.allowOnly("arc", "table", "attribute", "type", "scale", "writable", "description");
        long arc = entry.arc();
        map(entry, pattern).ifPresent(object -> {
            if (entry.flag("writable")) {
                table.column(arc, entry.name(), object.syntax(), object.getter(), object.path()::write);
            } else {
                table.column(arc, entry.name(), object.syntax(), object.getter());
            }
            table.description(descriptionOf(entry));
        });
    }

    private Optional<Mapped> map(Entry entry, ObjectName mbeans) {
        AttributePath path = new AttributePath(server, entry.get("attribute"));
        Set<ObjectName> present = server.queryNames(mbeans, null);
        if (present.isEmpty()) {
            Conversion.checkKeys(entry);
            awaited.add(mbeans);
            return Optional.empty();
        }
        String javaType = present.stream()
                .sorted()
                .flatMap(mbean -> path.typeIn(mbean).stream())
                .findFirst()
                .orElseThrow(
                        () -> entry.fault("attribute", mbeans + " has no " + path.text() + "; letter case matters"));
        if (entry.flag("writable")
                && (path.text().contains(".")
                        || present.stream()
                                .flatMap(mbean -> path.infoIn(mbean).stream())
                                .noneMatch(MBeanAttributeInfo::isWritable))) {
            throw entry.fault("writable", path.text() + " is read-only in JMX");
        }
        Conversion conversion = Conversion.of(entry, javaType);
        return Optional.of(new Mapped(
                conversion.syntax(),
                mbean -> Optional.ofNullable(path.read(mbean))
                        .filter(conversion::isKnown)
                        .orElse(null),
                path));
    }

    private static String unquoted(String value) {
        return value.startsWith("\"") ? ObjectName.unquote(value) : value;
    }

    private static String descriptionOf(Entry entry) {
        return entry.has("description") ? entry.get("description") : "";
    }
}
