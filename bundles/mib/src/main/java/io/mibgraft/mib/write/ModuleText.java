package io.mibgraft.mib.write;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The definitions of one module, in the order of their OIDs. */
final class ModuleText {
    /** Far from the arcs that a provider numbers its own objects with, so that it stays where it is as they grow. */
    private static final long CONFORMANCE_ARC = 9999;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Mib mib;
    private final Namespace names;
    private final TypeWriter types;
    private final Tables tables;
    private final String prefix;
    private final StringBuilder body = new StringBuilder();

    ModuleText(Mib mib, Function<String, Optional<String>> moduleOf) {
        this.mib = mib;
        this.names = new Namespace(mib);
        this.tables = new Tables(mib, names, moduleOf);
        this.types = new TypeWriter(names, tables.indexObjects());
        this.prefix = Namespace.descriptorFor(mib.name());
    }

    static String markOf(Mib mib) {
        return "-- Written by Mibgraft from the provider of " + mib.name() + ".";
    }

    String module(ModuleWriter identity) {
        Oid conformance = mib.root().append(freeArc());
        boolean rootIsTaken = mib.root().size() < 2
                || mib.objects().stream().anyMatch(object -> object.oid().equals(mib.root()));
        String time = TextLayout.quoted(TIME.format(identity.lastUpdated()));
        define(
                names.fresh(prefix + "MIB"),
                names.imported("SNMPv2-SMI", "MODULE-IDENTITY"),
                rootIsTaken ? conformance.append(9) : mib.root(),
                "LAST-UPDATED " + time,
                "ORGANIZATION " + TextLayout.quoted(identity.organization()),
                "CONTACT-INFO " + TextLayout.quoted(identity.contact()),
                TextLayout.description(mib.description(), "The objects of " + mib.name() + "."),
                "REVISION    " + time,
                TextLayout.description("", "As its provider declares it."));
        int conventionsAt = body.length();
        mib.objects().forEach(this::object);
        conformance(conformance);
        body.insert(conventionsAt, types.conventions());
        return markOf(mib) + "\n\n" + mib.name() + " DEFINITIONS ::= BEGIN\n\n" + names.imports() + body + "\nEND\n";
    }

    private long freeArc() {
        long arc = CONFORMANCE_ARC;
        while (mib.objects().stream().map(MibObject::oid).anyMatch(mib.root().append(arc)::contains)) {
            arc++;
        }
        return arc;
    }

    private void object(MibObject object) {
        switch (object.kind()) {
            case GROUP -> branch(object.name(), object.oid(), object.description());
            case TABLE -> table(object);
            case SCALAR -> leaf(Leaf.of(object));
            case NOTIFICATION -> notification(object);
            case COLUMN -> {} // written with its table
        }
    }

    private void branch(String name, Oid oid, String description) {
        if (description.isBlank()) {
            body.append("\n%s OBJECT IDENTIFIER ::= %s\n".formatted(name, names.place(name, oid)));
        } else {
            define(
                    name,
                    names.imported("SNMPv2-SMI", "OBJECT-IDENTITY"),
                    oid,
                    "STATUS      current",
                    TextLayout.description(description, ""));
        }
    }

    private void table(MibObject table) {
        Tables.RowDefinition row = tables.rowOf(table);
        objectType(
                table.name(),
                table.oid(),
                "SEQUENCE OF " + row.type(),
                "",
                MibObject.Access.NOT_ACCESSIBLE,
                table.description(),
                "",
                "");
        objectType(
                row.name(),
                table.oid().append(1),
                row.type(),
                "",
                MibObject.Access.NOT_ACCESSIBLE,
                "A row of " + table.name() + ".",
                "",
                tables.indexClauseOf(table));
        body.append(row.columns().stream()
                .map(column -> "    " + column.name() + " " + types.bare(column))
                .collect(Collectors.joining(",\n", "\n" + row.type() + " ::= SEQUENCE {\n", "\n}\n")));
        row.columns().forEach(this::leaf);
    }

    private void leaf(Leaf leaf) {
        objectType(
                leaf.name(),
                leaf.oid(),
                types.full(leaf),
                leaf.units(),
                leaf.access(),
                leaf.description(),
                types.defaultOf(leaf),
                "");
    }

    private void objectType(
            String name,
            Oid oid,
            String syntax,
            String units,
            MibObject.Access access,
            String description,
            String defaultValue,
            String index) {
        define(
                name,
                names.imported("SNMPv2-SMI", "OBJECT-TYPE"),
                oid,
                "SYNTAX      " + syntax,
                units.isEmpty() ? "" : "UNITS       " + TextLayout.quoted(units),
                "MAX-ACCESS  " + access.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                "STATUS      current",
                TextLayout.description(description, "The object " + name + "."),
                index,
                defaultValue);
    }

    private void notification(MibObject object) {
        List<String> objects = mib.notifications().stream()
                .filter(type -> type.name().equals(object.name()))
                .flatMap(type -> type.objectNames().stream())
                .toList();
        define(
                object.name(),
                names.imported("SNMPv2-SMI", "NOTIFICATION-TYPE"),
                object.oid(),
                objects.isEmpty() ? "" : TextLayout.list("OBJECTS    ", objects),
                "STATUS      current",
                TextLayout.description(object.description(), "The notification " + object.name() + "."));
    }

    private void conformance(Oid branch) {
        branch(names.fresh(prefix + "Conformance"), branch, "");
        List<String> groups = new ArrayList<>();
        group(
                        "ObjectGroup",
                        "OBJECT-GROUP",
                        "OBJECTS    ",
                        branch.append(1),
                        object -> object.access() != MibObject.Access.NOT_ACCESSIBLE)
                .ifPresent(groups::add);
        group(
                        "NotificationGroup",
                        "NOTIFICATION-GROUP",
                        "NOTIFICATIONS",
                        branch.append(2),
                        object -> object.kind() == MibObject.Kind.NOTIFICATION)
                .ifPresent(groups::add);
        if (!groups.isEmpty()) {
            define(
                    names.fresh(prefix + "Compliance"),
                    names.imported("SNMPv2-CONF", "MODULE-COMPLIANCE"),
                    branch.append(3),
                    "STATUS      current",
                    TextLayout.description("", "What an agent with this module serves."),
                    "MODULE",
                    TextLayout.list("MANDATORY-GROUPS", groups));
        }
    }

    private Optional<String> group(String suffix, String macro, String clause, Oid oid, Predicate<MibObject> member) {
        List<String> members =
                mib.objects().stream().filter(member).map(MibObject::name).toList();
        if (members.isEmpty()) {
            return Optional.empty();
        }
        String name = names.fresh(prefix + suffix);
        define(
                name,
                names.imported("SNMPv2-CONF", macro),
                oid,
                TextLayout.list(clause, members),
                "STATUS      current",
                TextLayout.description("", "All that the module has of this kind."));
        return Optional.of(name);
    }

    private void define(String name, String macro, Oid oid, String... clauses) {
        body.append('\n')
                .append(name)
                .append(' ')
                .append(macro)
                .append('\n')
                .append(TextLayout.clauses(clauses))
                .append("    ::= ")
                .append(names.place(name, oid))
                .append('\n');
    }
}
