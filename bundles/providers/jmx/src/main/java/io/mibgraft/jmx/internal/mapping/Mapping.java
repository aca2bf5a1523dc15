package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.NotificationType;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.jmx.internal.mbeans.SharedValues;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.management.ObjectName;

/** One file, turned into a module with the MBeans that are there now. An object that they cannot serve yet is left out. */
final class Mapping {
    private static final List<String> VALUE_KEYS =
            List.of("arc", "attribute", "type", "scale", "values", "units", "writable", "description");

    /** A JMX notification that is passed on. */
    record Forward(ObjectName mbeans, String typePrefix, NotificationType<javax.management.Notification> type) {}

    final Mib mib;
    final List<Forward> forwards = new ArrayList<>();

    /** The objects that were left out. */
    final List<String> untyped = new ArrayList<>();

    private final Discovery discovery;
    private final MappingText text;
    private final boolean withAbsent;
    private final Map<ObjectName, SharedValues> scalarValues = new HashMap<>();

    /**
     * Throws {@link IllegalArgumentException} with the key and the cause of a fault in the file.
     *
     * @param withAbsent whether to declare an object whose MBean is absent too, if its keys state its type
     */
    Mapping(Discovery discovery, boolean withAbsent) {
        this.discovery = discovery;
        this.text = discovery.text;
        this.withAbsent = withAbsent;
        discovery.beginScan();
        MibBuilder builder = Mib.module(text.module(), text.root())
                .description(text.description())
                .maxAge(SharedValues.restOf(text.maxAge(), discovery.mbeans));
        List<MappingEntry> entries = MappingEntry.allOf(text.objectKeys());
        for (MappingEntry entry : entries) {
            entry.declare(() -> declare(builder, entry, entries));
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
        if (discovery.mbeans.isRemote()) {
            builder.register(List.of(Region.subtree(text.root()))); // also before it has any object
        }
        mib = builder.build();
    }

    private static boolean isTable(MappingEntry entry) {
        return entry.has("mbeans") || entry.has("rows");
    }

    private void declare(MibBuilder builder, MappingEntry entry, List<MappingEntry> all) {
        if (entry.has("notification")) {
            notification(builder, entry);
        } else if (isTable(entry)) {
            table(
                    builder,
                    entry,
                    all.stream()
                            .filter(column -> column.optional("table").equals(entry.name()))
                            .toList());
        } else if (!entry.has("table")) {
            scalar(builder, entry);
        } else if (all.stream()
                .noneMatch(table -> isTable(table) && table.name().equals(entry.get("table")))) {
            throw entry.fault("table", "there is no " + entry.get("table") + ".mbeans");
        }
    }

    private void notification(MibBuilder builder, MappingEntry entry) {
        entry.allowOnly(List.of("arc", "notification", "description"), "mbean");
        NotificationType<javax.management.Notification> type = NotificationType.<javax.management.Notification>of(
                        text.root().append(0, entry.arc()), entry.name())
                .object("jmxEventSource", Syntax.UTF8_STRING, event -> String.valueOf(event.getSource()))
                .object("jmxEventType", Syntax.UTF8_STRING, javax.management.Notification::getType)
                .object("jmxEventMessage", Syntax.UTF8_STRING, event -> Objects.toString(event.getMessage(), ""))
                .description(entry.optional("description"));
        builder.notification(type);
        forwards.add(
                new Forward(entry.objectName("mbean"), entry.get("notification").replaceFirst("\\*$", ""), type));
    }

    private void scalar(MibBuilder builder, MappingEntry entry) {
        entry.allowOnly(VALUE_KEYS, "mbean");
        ObjectName mbean = entry.objectName("mbean");
        if (mbean.isPattern()) {
            throw entry.fault("mbean", "a pattern makes a table; call the key mbeans");
        }
        long arc = entry.arc();
        Conversion.checkKeys(entry);
        Optional<MappedAttribute> found = discovery.attribute(entry, List.of(mbean));
        if (found.isEmpty()) {
            absent(entry)
                    .ifPresent(syntax -> (entry.flag("writable")
                                    ? builder.scalar(arc, entry.name(), syntax, () -> null, value -> {})
                                    : builder.scalar(arc, entry.name(), syntax, () -> null))
                            .description(entry.optional("description"))
                            .units(Conversion.statedUnits(entry)));
            return;
        }
        MappedAttribute object = found.get();
        SharedValues shared =
                scalarValues.computeIfAbsent(mbean, first -> new SharedValues(discovery.mbeans, mbean, text.maxAge()));
        shared.want(object.attribute());
        ValueSource source =
                new ValueSource(mbean, attribute -> shared.current().get(attribute), shared::forget);
        if (entry.flag("writable")) {
            builder.scalar(
                    arc,
                    entry.name(),
                    object.syntax(),
                    () -> object.read(source),
                    cell -> object.write(source, cell),
                    cell -> object.checkWrite(source));
        } else {
            builder.scalar(arc, entry.name(), object.syntax(), () -> object.read(source));
        }
        builder.description(entry.optional("description")).units(object.units());
    }

    /** Returns the syntax to declare an object with although its MBean is absent, if it is to be. */
    private Optional<Syntax<Object>> absent(MappingEntry entry) {
        Optional<Syntax<Object>> syntax = Conversion.statedSyntax(entry).filter(any -> withAbsent);
        if (syntax.isEmpty()) {
            untyped.add(entry.name());
        }
        return syntax;
    }

    private void table(MibBuilder builder, MappingEntry entry, List<MappingEntry> columns) {
        entry.allowOnly(
                List.of("arc", "mbeans", "index", "orMbeans", "orIndex", "indexNames", "description"),
                entry.has("rows") ? new String[] {"mbean", "rows", "rowIndex"} : new String[0]);
        long arc = entry.arc();
        columns.forEach(column -> checkColumn(column, entry.has("rows")));
        TableRows rows = new TableRows(
                discovery.mbeans, entry, Oid.MAX_ARCS - text.root().size() - 3, text.log());
        discovery.checkKeys(rows);
        if (entry.has("rows")) {
            discovery.elements(entry, rows.patterns()).ifPresent(rows::takeFrom);
            if (!rows.hasElements()) {
                untyped.add(entry.name());
                return;
            }
        }
        builder.<TableRows.TableRow>table(arc, entry.name(), rows::list, table -> {
            table.description(entry.optional("description"));
            index(table, entry, rows);
            columns.forEach(column -> column.declare(() -> column(table, column, rows)));
        });
    }

    private static void checkColumn(MappingEntry column, boolean inAttribute) {
        column.allowOnly(VALUE_KEYS, "table");
        column.arc();
        column.get("attribute");
        Conversion.checkKeys(column);
        if (inAttribute && column.flag("writable")) {
            throw column.fault("writable", "a row inside an attribute cannot be written");
        }
    }

    private static void index(TableBuilder<TableRows.TableRow> table, MappingEntry entry, TableRows rows) {
        List<String> keys = rows.keyDescriptions();
        int count = keys.size() + (rows.isNumbered() ? 1 : 0);
        List<String> names = entry.has("indexNames")
                ? List.of(entry.get("indexNames").split("\\s*,\\s*", -1))
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> entry.name() + "Key" + number)
                        .toList();
        if (names.size() != count) {
            throw entry.fault("indexNames", "the index has " + count + " parts, and each needs a name");
        }
        for (int i = 0; i < keys.size(); i++) {
            int position = i;
            table.index(
                            i + 1L,
                            names.get(i),
                            Syntax.utf8String(0, TableRows.MAX_KEY_BYTES),
                            row -> row.index().get(position))
                    .readable()
                    .description(keys.get(i));
        }
        if (rows.isNumbered()) {
            table.index(count, names.get(count - 1), Syntax.integer(1, Integer.MAX_VALUE), TableRows.TableRow::number)
                    .readable()
                    .description("The row's place in the attribute, from 1.");
        }
    }

    private void column(TableBuilder<TableRows.TableRow> table, MappingEntry entry, TableRows rows) {
        long arc = entry.arc();
        Optional<MappedAttribute> found =
                rows.hasElements() ? discovery.item(entry, rows) : discovery.attribute(entry, rows.patterns());
        if (found.isEmpty()) {
            absent(entry)
                    .ifPresent(syntax -> (entry.flag("writable")
                                    ? table.column(arc, entry.name(), syntax, row -> null, (row, value) -> {})
                                    : table.column(arc, entry.name(), syntax, row -> null))
                            .description(entry.optional("description"))
                            .units(Conversion.statedUnits(entry)));
            return;
        }
        MappedAttribute object = found.get();
        rows.wanted.add(object.attribute());
        if (entry.flag("writable")) {
            table.column(
                    arc,
                    entry.name(),
                    object.syntax(),
                    row -> object.read(row.source()),
                    (row, cell) -> object.write(row.source(), cell),
                    (row, cell) -> object.checkWrite(row.source()));
        } else {
            table.column(arc, entry.name(), object.syntax(), row -> object.read(row.source()));
        }
        table.description(entry.optional("description")).units(object.units());
    }
}
